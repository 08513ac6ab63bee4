// Far above real use. docs/language.md and docs/macros.md list them.
export const LIMITS = {
  symbolLength: 63,
  /** Characters in an operand field, continuations joined and variables replaced. */
  operandLength: 16_384,
  /** Terms and signs in one field. Evaluation recurses, so this also bounds the stack. */
  tokens: 2_000,
  /** In one program, whether read, copied or generated. */
  statements: 2_000_000,
  textBytes: 64 * 1024 ** 2,
  relocations: 1_000_000,
  diagnostics: 10_000,
  /** How many definitions further on are followed to find one value or length. */
  foresight: 20,
  copyDepth: 100,
  macroDepth: 1_000,
  /** AIF and AGO branches in one expansion, unless ACTR says otherwise. */
  branches: 4_096,
  /** What one statement of open code may set going, with all that it calls or loops over. */
  generatedCards: 250_000,
  steps: 3_000_000,
  stringLength: 4_096,
  subscript: 1_000_000,
} as const;
