const [module, input] = process.argv.slice(2) as [string, string];
const { measure }: { measure: (input: unknown) => Promise<unknown> } = await import(module);

// Exits outright, since a peer may leave a timer or a socket open.
process.send?.(await measure(JSON.parse(input)), (error: Error | null) => {
  if (error) throw error;
  process.exit();
});
