module.exports = (n) => n + 1;
