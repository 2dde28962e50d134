// Instructions that students bring from other machines. The nearest spelling would mislead: `ret` is not `rem`.

/** The hint for each. */
export const FOREIGN: ReadonlyMap<string, string> = new Map([
  ["mov", "did you mean `move`?"],
  ["mv", "did you mean `move`?"],
  ["jmp", "did you mean `j`?"],
  ["jump", "did you mean `j`?"],
  ["call", "`jal` calls a function"],
  ["ret", "`jr $ra` returns from a function"],
  ["ecall", "did you mean `syscall`?"],
  ["mod", "`rem` gives the remainder"],
  ["cmp", "a branch compares for itself, as in `blt $t0, $t1, label`"],
  ["inc", "write `addi $t0, $t0, 1`"],
  ["dec", "write `addi $t0, $t0, -1`"],
  ["push", "write `addi $sp, $sp, -4` and then `sw $t0, 0($sp)`"],
  ["pop", "write `lw $t0, 0($sp)` and then `addi $sp, $sp, 4`"],
]);
