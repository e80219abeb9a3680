/* The library functions that the machine itself runs. The others are plain C, in library/. */
#ifndef GAMUT_EXECUTOR_BUILTINS_H
#define GAMUT_EXECUTOR_BUILTINS_H

#include "executor/vm/vm.h"

/* What a call may do, for those who look ahead without running it. */
typedef enum BuiltinEffect {
    BUILTIN_GIVES,         /* only gives a number, or a pointer to nothing of the run's */
    BUILTIN_DRAWS_BETWEEN, /* its last two arguments, which are signed if `variant` is set */
    BUILTIN_DRAWS_NATURAL, /* a number that is not negative */
    BUILTIN_PRINTS,        /* by the format in its argument `variant`, whose `%n` would write */
    BUILTIN_REFUSES,       /* stands for what cannot be run, or cannot be foreseen */
    BUILTIN_ALLOCATES,     /* gives a new block */
    BUILTIN_MOVES,         /* gives a new block with the contents of its first argument */
    BUILTIN_WRITES,        /* writes from its first argument on, and may give that */
    BUILTIN_ENDS,          /* never returns */
} BuiltinEffect;

typedef struct Builtin {
    const char *names;     /* with a space around each */
    const char *arguments; /* `p` a pointer, `i` an integer of any width; more may follow */
    Word (*run)(Vm *vm, const Invocation *call, int variant);
    int variant;
    BuiltinEffect effect;
} Builtin;

/* Each list ends with an entry that has no names. */
extern const Builtin allocation_builtins[], character_builtins[], draw_builtins[], math_builtins[],
    output_builtins[], process_builtins[];

/* Stands for a function that a `random` clause names. */
extern const Builtin random_callback;

const Builtin *builtin_find(const char *name);
void builtin_run(Vm *vm, const Builtin *builtin, const Invocation *call);

/* An integer argument that is defined, in another width. */
Word builtin_argument(Vm *vm, const Invocation *call, size_t index, unsigned width, bool is_signed);

static inline unsigned builtin_width(const Invocation *call)
{
    return call->result_widths.count ? (unsigned)call->result_widths.items[0] : WORD_WIDTH;
}

/* varargs.c: the arguments from `first` on, as `va_arg` finds them in memory. */
Object *varargs_pack(Vm *vm, const Invocation *call, size_t first);
Word varargs_start(Vm *vm, const Invocation *call, int variant);
Word varargs_copy(Vm *vm, const Invocation *call, int variant);

/* The arguments that are left in a `va_list` that has been passed to a function. */
Invocation varargs_left(Vm *vm, Word list);

#endif
