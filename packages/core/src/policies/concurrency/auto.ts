import { Aimd } from './aimd.js';

export class Auto extends Aimd {
  constructor(_min: number, _max: number) {
    super({});
  }
}
