/* A function of LLVM IR, decoded for a register machine with few instructions.
 *
 *     int x = n + 1;          t0 = APPLY add n, 1     t1 = OVERFLOWS add n, 1
 *                             CHECK !t1               x = MOVE t0
 *
 * - A local whose address is not taken is a register. A struct or vector value takes one register
 *   for each of its scalars.
 * - An operand from 0 up is a register, and the operand -1 - k is constant k.
 * - The parameters are the first registers.
 * - What cannot be run is an I_REFUSE, which matters only if a run gets there.
 */
#ifndef GAMUT_EXECUTOR_CODE_H
#define GAMUT_EXECUTOR_CODE_H

#include <llvm-c/Types.h>

#include "executor/ir/object.h"

typedef struct Image Image;

typedef enum Opcode {
    I_MOVE,      /* to = a */
    I_APPLY,     /* to = a `op` b; a unary operator has b = a */
    I_OVERFLOWS, /* to = whether a `op` b does not fit; they are signed if that is `expected` */
    I_OFFSET,    /* to = a + b, for a pointer a */
    I_SELECT,    /* to = a ? b : c */
    I_ALLOCA,    /* to = a new object of a bytes */
    I_LOAD,      /* to = *a */
    I_STORE,     /* *a = b */
    I_COPY,      /* memmove(a, b, c), or memcpy if it is `expected` that they lie apart */
    I_FILL,      /* memset(a, b, c) */
    I_CALL,      /* to, to + 1, ... = a(list) */
    I_CHECK,     /* undefined behaviour, which `text` names, unless a is `expected` */
    I_JUMP,      /* to `next[0]` */
    I_BRANCH,    /* to `next[a]` */
    I_RETURN,    /* list */
    I_REFUSE,    /* `text` names the construct */
} Opcode;

#define SIGNED_OVERFLOW "a signed overflow"

typedef VECTOR(int) Integers;

typedef struct Instruction {
    Opcode opcode;
    Operator op;
    uint8_t width, from; /* of what it gives or stores, and of its operands */
    bool is_pointer;     /* I_LOAD: of a pointer */
    bool expected;       /* I_CHECK; for I_BRANCH, the shorter way to a return */
    int to, a, b, c;
    int next[2];
    Integers list, widths; /* the operands of a call or a return, and their widths */
    Integers results;      /* I_CALL: the widths of what it gives */
    const char *text;
    LLVMValueRef source;
} Instruction;

typedef struct Code {
    Symbol *symbol;
    VECTOR(Instruction) instructions;
    VECTOR(Word) constants;
    int registers;
    Integers widths;              /* of the registers */
    Integers parameters, results; /* their widths */
    bool is_variadic;
    struct Liveness *liveness;
} Code;

/* The symbol is a linked function with a definition. */
Code *code_of(Image *image, Symbol *symbol);

/* Sets each branch's `expected`. */
void code_find_exits(Arena *arena, Code *code);

/* The registers whose values may be read from instruction `at` on. */
Integers code_live_registers(Arena *arena, Code *code, int at);

/* How many of `a`, `b` and `c` it reads, and how many registers it sets from `to` on. */
int instruction_operands(const Instruction *instruction);
int instruction_results(const Instruction *instruction);

/* The number of instructions that may follow the one at `at`, which it writes to `next`. */
int code_successors(const Code *code, int at, int next[2]);

#endif
