// Programs for timing the assembler. Registers, offsets and names vary, so that few operand fields are alike.

const SECTION = 500;
const FIELDS = 60;

function randomNumbers(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const card = (name: string, operation: string, operand = "") => `${name.padEnd(8)} ${operation.padEnd(5)} ${operand}`;

/** One section of instructions, literals and constants, in our syntax and in that of GNU as. */
function section(number: number, random: (below: number) => number) {
  const name = `S${number}`;
  const ours = [card(name, "CSECT"), card("", "USING", `${name},12`)];
  const gnu = [".balign 8", `${name}:`];
  const literals = new Set<number>();
  const pick = (words: string) => words.split(" ")[random(words.split(" ").length)];
  const field = () => `F${number}X${random(FIELDS)}`;
  const based = (symbol: string, inner = "") => `${symbol}-${name}(${inner}12)`;
  const instructions = SECTION - FIELDS - 4;
  let bytes = 0;
  for (let i = 0; i < instructions; i++) {
    const [r, x, d, n, a, b] = [random(12), 1 + random(11), 4 * random(1000), 1 + random(200), field(), field()];
    const target = `L${number}X${10 * random(instructions / 10)}`;
    // biome-ignore format: a table
    const [operation, length, mine, theirs = mine]: [string, number, string, string?] = [
      () => [pick("LR AR SR CR NR LTR"), 2, `${r},${x}`],
      () => [pick("LR AR SR CR NR LTR"), 2, `${x},${r}`],
      () => [pick("L ST A S C"), 4, `${r},${a}`, `${r},${based(a)}`],
      () => [pick("L ST LA IC"), 4, `${r},${d}(${x},13)`],
      () => [pick("L A C"), 4, `${r},=F'${literals.add(n % 20) && n % 20}'`, `${r},${based(a)}`],
      () => [pick("BE BNE BH B"), 4, target, based(target)],
      () => [pick("LM STM"), 4, `${r},${x},${d}(13)`],
      () => [pick("MVI CLI OI"), 4, `${a}+1,${n}`, `${based(`${a}+1`)},${n}`],
      () => [pick("MVC CLC XC"), 6, `${a}(${n}),${b}`, `${based(a, `${n},`)},${based(b)}`],
      () => [pick("AP ZAP CP"), 6, `${a},${b}`, `${based(a, "4,")},${based(b, "4,")}`],
    ][random(10)]();
    const label = i % 10 === 0 ? `L${number}X${i}` : "";
    ours.push(`${card(label, operation, mine).padEnd(39)} STEP ${i}`);
    gnu.push(`${label && `${label}:`} ${operation.toLowerCase()} ${theirs} # STEP ${i}`);
    bytes += length;
  }
  ours.push(card("", "LTORG"), card("", "DROP", "12"));
  gnu.push(".balign 8", `.long ${[...literals]}`);
  bytes += 4 * literals.size;
  for (let i = 0; i < FIELDS; i++) {
    const [label, value, address] = [`F${number}X${i}`, random(100_000), field()];
    const [operation, mine, theirs] = [
      ["DC", `F'${value}'`, `.long ${value}`],
      ["DC", `A(${address})`, `.long ${address}`],
      ["DC", `CL4'${value % 10_000}'`, `.ascii "${String(value % 10_000).padEnd(4)}"`],
      ["DC", `PL4'${value}'`, `.long 0x${value}C`],
      ["DS", "F", ".space 4"],
    ][i % 5];
    ours.push(card(label, operation, mine));
    gnu.push(`${label}: ${theirs}`);
    if (operation === "DC") bytes += 4;
  }
  return { ours, gnu, bytes };
}

/** `bytes` is the text that our deck must hold. */
export function twinPrograms(statements: number) {
  const random = randomNumbers(1965);
  const sections = Array.from({ length: statements / SECTION }, (_, i) => section(i, random));
  return {
    source: `${sections.flatMap(({ ours }) => ours).join("\n")}\n         END\n`,
    gnu: `${sections.flatMap(({ gnu }) => gnu).join("\n")}\n`,
    bytes: sections.reduce((sum, { bytes }) => sum + bytes, 0),
  };
}

const SUM = `
         MACRO
&NAME    SUM   &TERMS,&INTO=1
         GBLA  &CALLS
         LCLA  &I
&CALLS   SETA  &CALLS+1
&NAME    SR    &INTO,&INTO
.NEXT    AIF   (&I EQ N'&TERMS).DONE
&I       SETA  &I+1
         A     &INTO,&TERMS(&I).(,13)
         AGO   .NEXT
.DONE    ANOP
S&SYSNDX EQU   &CALLS
         MEND`;

/** Each call loops over a sublist, and generates four statements. */
export function macroProgram(calls: number) {
  const random = randomNumbers(1965);
  const call = () => card("", "SUM", `(${4 * random(1000)},${4 * random(1000)}),INTO=${random(12)}`);
  return { source: [SUM, ...Array.from({ length: calls }, call), card("", "END"), ""].join("\n"), bytes: 10 * calls };
}
