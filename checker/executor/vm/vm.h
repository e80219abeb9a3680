/* The interpreter. A word is a number or an expression, so one machine serves a concrete run and a
 * symbolic one.
 *
 * - It never runs checked code natively, and makes no system call for it.
 * - A run ends by a long jump out of whatever the machine is doing. All that a run allocates is in
 *   `arena`, and lives until the next run starts.
 * - Each instruction, byte and object is charged to the budget, which so bounds memory too.
 */
#ifndef GAMUT_EXECUTOR_VM_H
#define GAMUT_EXECUTOR_VM_H

#include <setjmp.h>

#include "executor/ir/image.h"
#include "executor/run.h"
#include "executor/subject.h"
#include "executor/vm/path.h"

#define UNSET_VALUE "a use of a value that was never set"
#define MAY_ALIAS "two of the caller's objects, which may be one"

enum { MOST_NESTING = 4000 };

typedef struct Frame Frame;

struct Frame {
    Code *code;
    Word *registers;
    int at; /* the instruction that is running */
    Frame *caller;
    Object *varargs;
    struct LoopVisit *visits;
};

/* Something that a run has met. Both parts outlive the run. */
typedef struct Stop {
    const char *what;         /* a noun phrase, or NULL */
    LLVMValueRef instruction; /* in the user's own code, or NULL */
} Stop;

typedef struct Drawn {
    DrawRequest request;
    Word word;
    unsigned width;
    Symbol *source; /* the project's own function that gave it, or NULL */
} Drawn;

/* A variable that has gone into a source's state, after that many decisions. */
typedef struct Seed {
    Expr *variable;
    size_t depth;
} Seed;

typedef struct Invocation {
    const char *name;
    const Word *arguments;
    Integers widths;
    Word *results;
    Integers result_widths;
} Invocation;

/* How a search wants its runs made. */
typedef struct VmMode {
    Path *path;
    Chooser chooser;       /* if it has a function, the run is concrete */
    const Choices *script; /* that it replays, or NULL */
    uint64_t unsettles;    /* a concrete run finds this added to all that comes from outside */
    bool
        is_exhaustive; /* what comes from outside may be anything, and not only what it starts as */
    bool seeks_faults; /* a run with undefined behaviour is taken, and not assumed away */
    bool runs_sources; /* a project's own sources run as the plain code that they are */
    bool merges;       /* see merge.c */
    bool is_spec;      /* no draw, and nothing from outside, may be used */
    int64_t step_limit; /* of one run */
    size_t deepest;     /* its calls may nest */
    void (*before_fork)(Vm *vm);
    Word (*resolve)(Vm *vm, Object *lazy, const Word *rival); /* that it is compared with, if any */
    void (*stand_in)(Vm *vm, const Subject *contract, const Invocation *call);
    void (*before_source)(Vm *vm, Expr *state);
    struct Probe *probe; /* the run is one of source_classify */
    void *context;
} VmMode;

/* Is told of each branch that the innermost frame takes. */
typedef struct Watch {
    void (*branch)(struct Watch *watch, const Vm *vm, bool side);
    bool has_value; /* the generator has returned, and the spec is running */
} Watch;

struct Vm {
    Image *image;
    Constraints *constraints;
    ExprPool *pool;
    Budget *budget;
    VmMode mode;
    Watch *watch; /* or NULL */
    Word *registers, *registers_end;
    uint64_t runs;

    /* Of the current run. */
    Arena *arena;
    jmp_buf exit;
    Frame *frame;
    Word *free_registers;
    size_t nesting;
    int64_t last_step; /* the budget at which it has had its share */
    Object *stack, *heap;
    VECTOR(Object *) globals;
    VECTOR(Object *) arguments; /* the objects of that kind */
    uint64_t next_address, objects;
    struct Change *changes; /* to memory, the latest first */
    uint64_t time;
    size_t variables[VARIABLE_OUTSIDE + 1];
    VECTOR(Drawn) draws;
    VECTOR(Seed) seeds;
    VECTOR(const Subject *) contracts; /* that have stood in for calls */
    Symbol *unclassified;
    bool is_requiring; /* it is in a clause, and of no use unless that holds */

    /* How it has ended. */
    Ending ending;
    Stop stop;
    Stop doubt;       /* why the real program may not behave as this run did */
    bool is_guessing; /* it has taken one of several ways in which the rest of the program may stand
                       */
    bool reads_outside; /* it has read something that is not the run's to choose */
    bool has_printed;
    bool is_cut; /* it has been given up at a bound on size */
    bool
        misses_alias; /* it has compared two pointers of which one could have been made the other */
    bool reads_output; /* it has read an out-parameter's byte before writing it */
};

Vm *vm_new(Image *image);

/* The constraints, and with them the budget, of the runs from now on. */
void vm_use_constraints(Vm *vm, Constraints *constraints);

/* One run of `body`, which calls the functions below. */
Ending vm_run(Vm *vm, void (*body)(Vm *vm, void *context), void *context);

/* Runs `body` inside a run, which goes on however that ends. */
Ending vm_try(Vm *vm, void (*body)(Vm *vm, void *context), void *context);

_Noreturn void vm_end(Vm *vm, Ending ending, const char *what);
_Noreturn PRINTF_LIKE(2) void vm_refuse(Vm *vm, const char *format, ...);
_Noreturn void vm_fault(Vm *vm, const char *what);

/* Notes that the run may not be one of the real program's. It still counts against a gap. */
void vm_doubt(Vm *vm, const char *why);

/* Where the run is, in the user's own code. */
Stop vm_stop(const Vm *vm, const char *what);
Remark stop_remark(Image *image, Stop stop);
Place instruction_place(Image *image, LLVMValueRef instruction);
const Frame *vm_user_frame(const Vm *vm);

static inline void vm_charge(Vm *vm, int64_t steps)
{
    if ((vm->budget->steps -= steps) < vm->last_step)
        vm_end(vm, ENDING_ENDLESS, "a run that takes too long");
}

static inline bool vm_is_concrete(const Vm *vm)
{
    return vm->mode.chooser.choose;
}

/* interpret.c */
void vm_invoke(Vm *vm, Symbol *function, const Invocation *call);
void vm_invoke_body(Vm *vm, Symbol *function, const Invocation *call);

/* The register after the code's own starts as `spare`. */
void vm_invoke_code(Vm *vm, Code *code, const Invocation *call, Word spare);

/* Links a function, and finds what stands for it if it has no body. */
void vm_bind(Vm *vm, Symbol *function);

/* Whether a function that is bound is known by its spec, and not by a body. */
bool vm_stands_in(const Vm *vm, const Symbol *function);

/* Calls one of the functions that subject.h describes. */
Word vm_call_harness(Vm *vm, const char *name, Word slots, Word self);

/* words.c */
Expr *vm_expr(Vm *vm, Word a, unsigned width);
Word vm_apply(Vm *vm, Operator op, unsigned width, unsigned from, Word a, Word b);
Word vm_binary(Vm *vm, Operator op, unsigned width, Word a, Word b);
Word vm_resize(Vm *vm, Word a, unsigned from, unsigned width, bool is_signed);
Word vm_select(Vm *vm, Word condition, Word then, Word otherwise, unsigned width);
Word vm_overflows(Vm *vm, Operator op, unsigned width, bool is_signed, Word a, Word b);
Word vm_offset(Vm *vm, Word pointer, Word offset);

/* The word once nothing about it is left to choose, and it is known to be defined. */
Word vm_use(Vm *vm, Word a);
bool vm_branch(Vm *vm, Word condition, bool preferred, Instruction *site);
Bits vm_number(Vm *vm, Word a, unsigned width);

/* Undefined behaviour unless the condition holds. */
void vm_check(Vm *vm, Word condition, const char *what);

/* A new variable. In a concrete run, one from outside is `initial`. */
Word vm_variable(Vm *vm, VariableKind kind, unsigned width, Interval bounds);

/* `address` tells it from the others in every run. With 0, the call in the user's code does. */
Word vm_outside(Vm *vm, const char *name, uint64_t address, unsigned width, Interval bounds,
                Bits initial);

/* memory.c */
Word vm_load(Vm *vm, Word pointer, unsigned width, bool is_pointer);

/* A load that is sure to succeed and to change nothing. False if it is not such a one. */
bool vm_peek(Vm *vm, Word pointer, unsigned width, Word *word);
void vm_store(Vm *vm, Word pointer, Word value, unsigned width);
void vm_copy(Vm *vm, Word to, Word from, Word size, bool must_lie_apart);
void vm_fill(Vm *vm, Word to, Word byte, Word size);

/* The characters at a pointer, or NULL if one is symbolic. */
const char *vm_text(Vm *vm, Word pointer);

/* objects.c */
extern const Cell undefined_cell;
Object *vm_allocate(Vm *vm, ObjectKind kind, Word size, Cell rest);
Word vm_opaque(Vm *vm, bool may_be_null);

/* A function of the caller's, which has no body. */
Object *vm_function(Vm *vm, Symbol symbol);

/* Some memory of the caller's, of unknown contents. What random memory points to is random too. */
Object *vm_open_object(Vm *vm, bool is_random);

/* Gives a global the cells that it has in this run. */
Object *vm_touch(Vm *vm, Object *object);

/* The cells from `offset`, all of which exist afterwards. */
Cell *vm_cells(Vm *vm, Object *object, uint64_t offset, uint64_t size);

static inline Cell object_cell(const Object *object, uint64_t offset)
{
    return offset < object->filled ? object->cells[offset] : object->rest;
}

/* Whether a byte is one of the caller's that the run has no value for. */
static inline bool cell_is_left_open(const Object *object, Cell cell)
{
    return cell.state == CELL_INITIAL && cell.undefined &&
           (object->kind == OBJECT_OUTPUT || object->kind == OBJECT_ARGUMENT);
}

/* The word in some cells, as they are. */
Word vm_assemble(Vm *vm, const Object *object, uint64_t offset, unsigned width);

/* Reads and writes a word at an offset that is known to be good. */
Word vm_read(Vm *vm, Object *object, uint64_t offset, unsigned width, bool is_pointer);
void vm_write(Vm *vm, Object *object, uint64_t offset, Word value, unsigned width);

/* The cells that the run is about to overwrite. */
Cell *vm_cells_to_write(Vm *vm, Object *object, uint64_t offset, uint64_t size);

/* Whether some block from `malloc` can no longer be reached from `root` or a global. */
bool vm_has_leak(Vm *vm, Object *root);

/* draws.c: any integer from `low` to `high`, which are in order. */
Word vm_draw(Vm *vm, DrawRequest request, unsigned width, Word low, Word high);
Word vm_draw_bits(Vm *vm, const char *source, unsigned width);

/* merge.c: takes both sides of the branch at which the frame stands, if it can. */
bool vm_merge_branch(Vm *vm, Frame *frame);

/* The side of that branch to take otherwise. */
bool vm_decide_branch(Vm *vm, Frame *frame, Expr *condition);

/* retry.c: at a jump backwards, ends a run that has got nowhere since it was last there. */
void vm_visit_loop(Vm *vm, Frame *frame, int head);
void vm_note_change(Vm *vm, const Object *object);

#endif
