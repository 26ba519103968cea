export type { Example } from './papers/example.ts';
export { type FanExample, type FanOptions, fanExample } from './papers/fan.ts';
export { multimodeExample } from './papers/multimode.ts';
export { type SpiralOptions, spiralExample } from './papers/spiral.ts';
export {
  type DemoFault,
  type DemoOptions,
  type DemoPlant,
  type DemoUnit,
  demoPlant,
  simulateDemo,
} from './plant/demo.ts';
export { type Scenario, type ScenarioOptions, type TrueFault, simulateScenario } from './plant/scenario.ts';
export type { DisturbedTag, Equipment, EquipmentKind, FaultKind, PlantTag } from './plant/types.ts';
