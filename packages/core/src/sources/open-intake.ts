import type { Plan } from '../options/plan.js';
import { type Intake, type IntakeHost, SourceIntake } from './intake.js';
import { KeyedIntake } from './keyed-intake.js';
import type { Reader } from './reader.js';

export function openIntake<T, R>(reader: Reader<T>, plan: Plan<T, R>, host: IntakeHost): Intake<T> {
  const intake = new SourceIntake(reader, host);
  return plan.perKey || plan.destinations ? new KeyedIntake(intake, plan, host) : intake;
}
