/* The symbolic machine that runs C and writes down one function of the core language.
 *
 * - It has one current state, in which all the paths that get to this point are merged.
 * - `require` and `hazard` end the runs that fail them. Once no run is left the machine is dead:
 *   every operation is then harmless and gives an arbitrary value of the right type.
 * - Operations report at `place`, which is the node being run.
 */
#ifndef GAMUT_C_LOWER_MACHINE_H
#define GAMUT_C_LOWER_MACHINE_H

#include "c/lower/lowering.h"
#include "c/lower/machine/state.h"

typedef struct Jump {
    const Label *label;
    State state;
} Jump;
typedef VECTOR(Jump) Jumps;

/* One call that is being run in line. */
typedef struct Frame {
    struct Frame *caller;
    Routine *routine; /* NULL in a clause */
    Map objects;      /* Variable -> Object */
    Objects locals;   /* those in scope, oldest first */
    Objects ended;    /* those out of scope whose address was taken */
    Jumps jumps;      /* the states that wait for a label */
    bool is_rolling;  /* a pass of one of its own loops is run, and stands for all of them */
    bool is_skipped;  /* the call is run only to see that it ends well */
    Label exit;
    Object *result;
} Frame;

typedef struct Access {
    Object *object;
    const Selector *selector;
    bool is_write;
    bool is_in_callee; /* one that is not run in line, and to which the static is unknown */
} Access;

/* A state that has been drawn from. `seeding` is what the run had set it to, if it had. */
typedef struct Stream {
    Object *object;
    const Selector *selector;
    TermList seeding;
} Stream;

/* A parameter of the generator that may turn out to be only a seed. */
typedef struct SeedCandidate {
    Term *variable;
    bool *is_seed;
} SeedCandidate;

struct Machine {
    Lowering *lowering;
    Program *program;
    Terms *terms;
    Arena *arena;   /* for what the function keeps */
    Arena *scratch; /* for states and values */
    Layout *layout;
    Routine *routine; /* whose body is being lowered, or NULL */
    State state;
    Term *context; /* in a pass of a loop, what held when the loop began */
    Steps steps;
    Hazards hazards;
    Undefineds undefined;
    Frame *frame;
    const Node *node;      /* being run */
    const Node *consumer;  /* the innermost binary operator whose operands are being run, or NULL */
    Objects objects;       /* by id */
    Map statics;           /* Variable or string Node -> Object */
    Objects changing;      /* the statics that may change */
    Variable *initialized; /* the static whose initializer is being run */
    Map tables;            /* Array -> its sequence of constants */
    VECTOR(Access) accesses;
    VECTOR(const Segment *) segments;

    VECTOR(Stream) streams;
    VECTOR(SeedCandidate) seed_candidates;
    TermList spent_seeds, implied_seeds; /* draws that may be used for nothing else */
    Term *premise;                       /* what `requires` says of the randomness, or NULL */

    bool is_pure;           /* it may take no step */
    bool is_in_clause;      /* it may not even change a static */
    const Value *self;      /* what NODE_SELF stands for */
    Frame *scope;           /* binds the names of the spec's clauses, if an extent may use them */
    size_t unrolled;        /* passes since the outermost loop began */
    Map rolled;             /* the loops among those that have proved too long to unroll */
    bool has_unrolled_loop; /* one that Request.keeps_loops would keep */
    unsigned skip_depth;    /* the pieces of code that are run only to see that they end well */
    unsigned loop_depth;    /* the loops being run */
    size_t epoch;           /* how often a loop that is not unrolled has begun or ended */
    const struct Contract *contract; /* of the generator being lowered, if it has a spec */
    bool records_sites;
    Sites sites;
};

/* machine.c */
Machine *machine_new(Lowering *lowering, Layout *layout, bool is_pure);
Place machine_place(Machine *machine);
Semantics machine_semantics(const Machine *machine); /* of the code being run */
Term *machine_guard(Machine *machine);
bool machine_is_dead(const Machine *machine);
Term *integer(Machine *machine, Wide value);
Term *truth(Machine *machine, bool value);

/* Enters one more level of nesting, which machine_leave ends. Past a limit on depth or work it
 * meets a hazard instead. False if the machine is dead. */
bool machine_enter(Machine *machine);
void machine_leave(Machine *machine);

/* Runs in which `condition` is false produce nothing. */
void require(Machine *machine, Term *condition);

/* The same where the other runs meet undefined behaviour, which is given as a noun phrase. */
void require_defined(Machine *machine, Term *condition, const char *behaviour);

/* Adds a place where the runs that get here and satisfy its guard may meet undefined behaviour. */
void note_undefined(Machine *machine, Undefined place);

/* Runs in which `condition` holds meet the construct, a noun phrase, which is not modelled. */
PRINTF_LIKE(3) void hazard(Machine *machine, Term *condition, const char *format, ...);
void hazard_at(Machine *machine, Term *condition, const Remark *construct);

/* A hazard on one side of a coin, which rules out each verdict but `complete` for a `covers`. */
void hazard_by_chance(Machine *machine, const char *source, const Remark *construct);

/* A hazard that is no limit of the model: compilers or libraries may differ on the construct. */
void hazard_unspecified(Machine *machine, Term *condition, const char *construct);

/* A hazard for every run. It gives an arbitrary value of `type`. */
PRINTF_LIKE(3) const Value *refuse(Machine *machine, CType *type, const char *format, ...);

/* Adds a step, whose guard, place and variable are filled in, and gives the variable. */
Term *take_step(Machine *machine, Step step, Type *type);

/* The result of a pure function, in the runs in which it returns. */
Term *apply_pure(Machine *machine, Function *function, TermList arguments);

/* What a machine has done, so that an attempt can be taken back. */
typedef struct Snapshot {
    State state;
    size_t steps, hazards, sites, jumps, ended, accesses, undefined;
} Snapshot;
Snapshot snapshot_take(const Machine *machine);
void snapshot_restore(Machine *machine, Snapshot snapshot);

/* path.c */
Term *path_guard(Terms *terms, const Path *path);

Term *path_facts(Terms *terms, const Path *path);
void assume_fact(Machine *machine, Term *fact);

/* What `path` asks beyond `start`, which it goes through. */
Term *path_since(Machine *machine, const Path *start, const Path *path);

/* The current state in the runs in which `condition` holds. */
State state_assuming(Machine *machine, Term *condition);

/* The runs of both states, which have none in common. */
State state_join(Machine *machine, State a, State b);

/* decide.c: `condition`, without the parts that the current path plainly decides. */
Term *decide(Machine *machine, Term *condition);
Term *decide_forall(Machine *machine, Term *low, Term *high, Term *index, Term *body);

/* feasible.c. False only if `formula` is shown to be unsatisfiable by a few case splits. */
bool may_hold(Terms *terms, Term *formula);

/* store.c */
Object *object_new(Machine *machine, Storage storage, CType *type, const Value *value);
const Value *object_initial(Machine *machine, Object *object);

/* The id that the object would have if objects were not made on demand. */
size_t object_age(const Object *object);
const Value *object_value(Machine *machine, Object *object);
void object_set(Machine *machine, Object *object, const Value *value);
Cell cell_get(Machine *machine, const Store *store, Object *object);
bool cell_exists(const Store *store, const Object *object);
void cell_put(Machine *machine, Cell cell);
const Store *store_if(Machine *machine, Term *condition, const Store *then, const Store *otherwise);

/* The cells of `after` that are not those of `before`, by id. */
Cells store_changes(Machine *machine, const Store *before, const Store *after);

/* memory.c. A pointer here is set; each access checks it and its bounds. */
const Value *load(Machine *machine, const Value *pointer, CType *type);
void store(Machine *machine, const Value *pointer, const Value *value);

/* The part of an object that a target selects, and a write to it, without any check. */
const Value *target_value(Machine *machine, const Target *target);
void target_set(Machine *machine, const Target *target, const Value *value);
CType *target_type(const Target *target);

/* Notes that the code wants the contents of what a `random` clause has left opaque. */
void note_look(Machine *machine, const Target *target);

/* Whether an object of one type may be accessed as one of the other. */
bool types_are_compatible(const CType *a, const CType *b);

/* Checks that the target may be read or written as an object of `type`, or of its own if NULL. */
bool check_target(Machine *machine, const Target *target, const CType *type, bool is_write);
void check_bounds(Machine *machine, const Array *array, Term *guard, Term *is_inside);

/* Checks that the object may be read or written in the runs in which `guard` holds. */
void check_object(Machine *machine, Object *object, Term *guard, bool is_write);
Term *object_is_shared(Machine *machine, Object *object);
Term *object_is_freed(Machine *machine, Object *object);
Term *object_is_lost(Machine *machine, Object *object);

/* representation.c: `value` as bytes, and the way back. What is no number is unknown, for the
 * reason `doubt`. */
const Value *byte_of(Machine *machine, const Value *number, Wide byte);
const Value *with_byte(Machine *machine, const Value *number, Wide byte, const Value *value);
const Value **value_bytes(Machine *machine, const Value *value, const Remark *doubt);
const Value *value_of_bytes(Machine *machine, CType *type, const Value **bytes,
                            const Remark *doubt);
const Value *value_reinterpreted(Machine *machine, const Value *value, CType *type,
                                 const Remark *doubt);

/* bytes.c: a pointer is punned if it points to an object of another type, or into the middle of
 * one. What is read or written through it are the object's bytes. */
bool is_punned(const Target *target, const CType *type);
bool is_byte_of_object(const Target *target, const CType *type); /* and `type` is a character */

/* Moves a punned pointer to `type` on. False if it cannot be said where to. */
bool advance_bytes(Machine *machine, Target *target, const CType *type, Term *bytes);

/* Makes it the part of that type which starts there, if there is one. */
void find_part(Machine *machine, Target *target, const CType *type);
const Value *load_punned(Machine *machine, Target target, CType *type);
void store_punned(Machine *machine, Target target, const Value *value);

/* At most MAX_REINTERPRETED_BYTES bytes, from a pointer of any type on. */
const Value **load_bytes(Machine *machine, const Value *pointer, Wide count);
void store_bytes(Machine *machine, const Value *pointer, const Value **bytes, Wide count);

/* allocate.c. A pointer to fresh memory, which gets its type from the first cast. */
const Value *allocate(Machine *machine, CType *pointer_type, Term *bytes, bool is_zeroed);
void release(Machine *machine, const Value *pointer);

/* Whether `free` takes the target, as far as its own object tells. */
Term *is_freeable(Machine *machine, const Target *target);

/* Makes fresh memory zeroed without giving it a type. False unless `bytes` is all of it, and each
 * run that has made it gets here. */
bool clear_untyped(Machine *machine, const Value *pointer, Term *bytes);

/* Makes fresh memory an array of `type`, or one such struct if it has a flexible array. */
void give_type(Machine *machine, Object *object, CType *type);

/* If the target is right behind the struct at the start of an allocation, the rest of that becomes
 * an array of `type`, and the target its first element. */
void find_trailer(Machine *machine, Target *target, CType *type);

/* The way back: makes a pointer to `type` that has left its array at the front one into the header
 * or the struct around it. */
void leave_array(Machine *machine, Target *target, const CType *type);

/* Keeps an access to the allocation as an array of structs apart from its trailer. */
void check_header(Machine *machine, const Target *target);

/* origin.c. The first notes that a term takes the target in as a `type`, and the second checks that
 * an object which may have come from a term can be freed. */
void note_origin(Machine *machine, const Target *target, const CType *type);
void check_origin(Machine *machine, const Object *object, Term *guard);

/* Checks that no term with a copy of the local outlives it. */
void check_copies(Machine *machine, Cell local);

/* unions.c */
void note_union_reads(Machine *machine, const Target *target);

/* Notes which member was last written in a struct that is there if `guard` holds. */
void note_union_write(Machine *machine, const Value *record, Term *guard);

/* thaw.c: a term as a value, the reverse of freezing. The objects that it makes are the children of
 * `parent`, if one is given. */
const Value *thaw(Machine *machine, Term *term, Shape *shape, Object *parent);

/* The same with a new parent, which says for all of them whether they are shared. */
const Value *thaw_owned(Machine *machine, Term *term, Shape *shape, bool is_shared, Object **owner);

/* `value`, set only where `written`, a term of the shape's written_type, says so. */
const Value *value_masked(Machine *machine, const Value *value, const Shape *shape, Term *written);
const Value *thaw_referent(Machine *machine, Object *object);

/* pointer.c */
const Value *pointer_to(Machine *machine, Object *object);
Term *target_is_null(Machine *machine, const Target *target);
void require_not_null(Machine *machine, const Target *target, Term *guard);
const Value *pointer_member(Machine *machine, const Value *pointer, Member *member);
const Value *pointer_decay(Machine *machine, const Value *pointer_to_array);
const Value *pointer_add(Machine *machine, const Value *pointer, Term *offset);
const Value *pointer_cast(Machine *machine, const Value *pointer, CType *type);
bool steps_by_element(const Target *target, const CType *type); /* as a pointer to `type` */
const Selector *selector_new(Machine *machine, const Selector *outer, Member *member, Term *index);
bool selectors_are_alike(const Selector *a, const Selector *b); /* equal but for their indices */

/* compare_pointers.c */
Term *pointer_is_null(Machine *machine, const Value *pointer);
Term *pointer_equal(Machine *machine, const Value *a, const Value *b);

/* Where two targets are plainly one place, or both null. Elsewhere they still may be. */
Term *targets_coincide(Machine *machine, const Target *a, const Target *b);
Term *pointer_difference(Machine *machine, const Value *a, const Value *b);

/* view.c: the array that a pointer points into, for the functions of <string.h> and the like. */
typedef struct View {
    const Array *array;
    Term *offset;              /* of the pointer */
    const Remark *unset_doubt; /* the object's */
} View;

/* It requires a pointer to a live object. One that is in no array is seen as an array of one. The
 * elements have the object's own type, whatever the pointer's; untyped memory becomes char. */
View view_of(Machine *machine, const Value *pointer);

/* Replaces the array that view_of gave for `pointer` by one of the same length. */
void view_replace(Machine *machine, const Value *pointer, const Array *array);

/* Where `runs_on` holds, more than one element is used. That is a hazard for an object of which it
 * is not known what lies behind it. */
void check_single(Machine *machine, const Value *pointer, Term *runs_on);

/* Requires that `count` elements from the pointer on are inside the array. */
void view_require(Machine *machine, View view, Term *count);

/* The number of characters before the terminator, which it requires. */
Term *view_string_length(Machine *machine, View view);

/* The first index from `offset` on of a character that is 0, unset or unknown, or else the length.
 */
Term *string_end(Machine *machine, const Array *array, Term *offset);

/* arithmetic.c. The first two require a set value, and meet a hazard if it is unknown. */
Term *integer_of(Machine *machine, const Value *value);
Term *condition_of(Machine *machine, const Value *value);
void require_known(Machine *machine, const Value *value);
const Value *convert(Machine *machine, const Value *value, CType *type);
const Value *unary(Machine *machine, Operation op, const Value *a, CType *type);
const Value *binary(Machine *machine, Operation op, const Value *a, const Value *b, CType *type);

/* `a / divisor` for a non-negative `a`, without a division where it is a plain multiple. */
Term *divide_exactly(Machine *machine, Term *a, Wide divisor);

/* expression.c */
const Value *run_expression(Machine *machine, const Node *node);
const Value *run_address(Machine *machine, const Node *node);

/* The values of expressions that C may run in any order. */
Values run_unordered(Machine *machine, Node *const *nodes, size_t count);

/* Runs `first` where `condition` holds and `second` elsewhere, and joins them. */
typedef const Value *Arm(Machine *machine, const void *context);
const Value *run_either(Machine *machine, Term *condition, Arm *first, Arm *second,
                        const void *context);

/* order.c: operands that C may run in any order must not depend on each other's effects. */
typedef struct Operands {
    size_t first_new_object;
    VECTOR(size_t) starts; /* of each one's accesses */
} Operands;
void begin_operand(Machine *machine, Operands *operands);
void end_operands(Machine *machine, const Operands *operands);
bool selectors_may_overlap(Terms *terms, const Selector *a, const Selector *b);

/* variable.c */
Object *variable_object(Machine *machine, Variable *variable);
Object *variable_declare(Machine *machine, Variable *variable, const Value *value);
Object *local_new(Machine *machine, const Value *value);
Object *literal_object(Machine *machine, const Node *literal);
Object *string_object(Machine *machine, const Node *string);
const Value *run_initializer(Machine *machine, const Node *node, CType *type);
void check_rows(Machine *machine, Variable *variable);
void run_declaration(Machine *machine, const Node *node);
/* Gives those of the locals that a pointer may outlive. */
Objects end_scope(Machine *machine, size_t first_local);
void end_lifetimes(Machine *machine, Objects locals);

/* Each static that can change gets back its unknown value. */
void forget_statics(Machine *machine);

/* An unset object in which an array of no stated length is as long as any can be. */
const Value *enough_memory(Machine *machine, CType *type);

/* statement.c */
void run_statement(Machine *machine, const Node *node);
const Value *run_block(Machine *machine, const Node *block);
void jump_to(Machine *machine, const Label *label, State state);
void land_at(Machine *machine, const Label *label);
Frame *frame_enter(Machine *machine, Routine *routine);

/* Runs the body of the frame's routine, whose parameters are bound, and gives its result. */
const Value *frame_run(Machine *machine);
void frame_leave(Machine *machine);

/* quantifier.c */
const Value *run_quantifier(Machine *machine, const Node *node);

/* The rest is defined by the folders that build on the machine. */

/* loops/loop.c */
void run_loop(Machine *machine, const Node *loop);

/* loops/segment.c: the pointer with each TARGET_SEGMENT replaced by the list as it is now. */
const Value *pointer_settle(Machine *machine, const Value *pointer);

/* Notes a write to the target, or a copy of it that does not look at the pointers in it. */
void disturb_segments(Machine *machine, const Target *target, bool is_write);

/* specs/sites.c. Each does nothing unless sites are wanted here. */
void note_site(Machine *machine, SiteKind kind, const Node *node, Term *value);
void note_discard(Machine *machine, const Node *node, State before);
void note_return(Machine *machine, const Node *node, const Value *value);

/* dispatch.c */
const Value *run_call(Machine *machine, const Node *node);
const Value *call_pointer(Machine *machine, const Value *function, Values arguments, CType *result);

#endif
