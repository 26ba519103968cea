import type { Argument, Command, Option } from 'commander';

interface Input {
  readonly takes: 'nothing' | 'a value' | 'a value or nothing';
  readonly many: boolean;
  readonly required: boolean;
  readonly choices?: string[];
}

/** Each command's flags by name, and its arguments by position. */
export type Flags = Record<string, Record<string, Input>>;

const optionInput = ({ required, optional, variadic, mandatory, argChoices }: Option): Input => ({
  takes: required ? 'a value' : optional ? 'a value or nothing' : 'nothing',
  many: variadic,
  required: mandatory,
  choices: argChoices,
});

const argumentInput = ({ variadic, required, argChoices }: Argument): Input => ({
  takes: 'a value',
  many: variadic,
  required,
  choices: argChoices,
});

export function flagsOf(command: Command, parent = ''): Flags {
  const inputs = Object.fromEntries([
    ...command.options.flatMap((option) =>
      [option.long, option.short].flatMap((flag) => (flag ? [[flag, optionInput(option)] as const] : [])),
    ),
    ...command.registeredArguments.map(
      (argument, at) => [`argument ${at + 1}`, argumentInput(argument)] as const,
    ),
  ]);
  const flags: Flags = {};
  for (const name of [command.name(), ...command.aliases()]) {
    flags[parent + name] = inputs;
    for (const child of command.commands) Object.assign(flags, flagsOf(child, `${parent}${name} `));
  }
  return flags;
}

function* inputBreaks(then: Input | undefined, now: Input | undefined): Generator<string> {
  if (!now) return yield 'is gone';
  if (now.required && !then?.required) yield 'is newly required';
  if (!then) return;
  if (now.takes !== then.takes && now.takes !== 'a value or nothing') yield `now takes ${now.takes}`;
  if (then.many && !now.many) yield 'no longer takes several values';
  if (now.choices && !then.choices) yield 'now takes only some values';
  for (const choice of then.choices ?? [])
    if (now.choices?.includes(choice) === false) yield `no longer takes ${choice}`;
}

export function flagBreaks(then: Flags, now: Flags): string[] {
  return Object.entries(then).flatMap(([command, inputs]) =>
    now[command]
      ? Object.keys({ ...inputs, ...now[command] }).flatMap((name) =>
          [...inputBreaks(inputs[name], now[command][name])].map((what) => `${command} ${name} ${what}`),
        )
      : [`${command} is gone`],
  );
}
