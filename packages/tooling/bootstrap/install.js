import { install } from './toolchain.js';

install([]);
