Object.assign(module.exports, { double: (n) => n * 2 });
