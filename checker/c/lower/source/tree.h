/* The C that lowering runs: clang's tree with fewer forms, read one function at a time.
 *
 * - Parentheses are gone, `a[i]` is `*(a + i)` and `p->m` is `(*p).m`.
 * - All control flow is blocks, conditions, jumps to labels, and loops that a jump repeats.
 * - Reading never fails: what has no form here is a NODE_REFUSED, which matters only if it is run.
 * - No tree is deeper than MAX_TREE_DEPTH.
 */
#ifndef GAMUT_C_LOWER_TREE_H
#define GAMUT_C_LOWER_TREE_H

#include "c/lower/source/ctypes.h"
#include "c/semantics.h"
#include "core/unit.h"

enum { MAX_TREE_DEPTH = 400 };

typedef struct Syntax Syntax;
typedef struct SpecSyntax SpecSyntax;
typedef struct Node Node;
typedef struct Routine Routine;
typedef VECTOR(Node *) Nodes;
typedef VECTOR(Routine *) Routines;

typedef struct Label {
    const char *name;
    const Origin *origin; /* of the user's; with `__label__`, two may have one name */
} Label;

typedef struct Variable {
    const char *name;
    const char *type_name; /* as declared */
    CType *type;
    const Origin *origin;
    bool is_static;
    bool is_const, is_volatile;
    bool points_to_const;
    bool is_external;    /* other translation units can name it */
    bool is_linked;      /* `origin` is the program's definition, if there is one */
    bool is_ambiguous;   /* that is not certain */
    bool is_state;       /* a static that a random source keeps its state in */
    bool is_random;      /* a static that a `random` clause names */
    bool may_be_skipped; /* a jump may pass its declaration */
    Node *initializer;   /* of a static, once variable_initializer has read it */
} Variable;
typedef VECTOR(Variable *) Variables;

typedef enum Operation {
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_ADD,
    OP_SUBTRACT,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_LESS, /* the comparisons stand together */
    OP_GREATER,
    OP_AT_MOST,
    OP_AT_LEAST,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_AND,
    OP_XOR,
    OP_OR,
    OP_NEGATE,
    OP_COMPLEMENT,
    OP_NOT,
} Operation;

typedef enum NodeKind {
    NODE_REFUSED,     /* `text` names the construct */
    NODE_CONSTANT,    /* `number` */
    NODE_INEXACT,     /* `inexact` */
    NODE_STRING,      /* `number` bytes of `text`, without the terminator */
    NODE_VARIABLE,    /* `variable` */
    NODE_FUNCTION,    /* `routine` */
    NODE_SELF,        /* in the extent of a member, the struct that has the member */
    NODE_MEMBER,      /* record; `member` */
    NODE_DEREFERENCE, /* pointer */
    NODE_ADDRESS,     /* object */
    NODE_SIZE,        /* a variable that is an array of variable length */
    NODE_CAST,        /* operand, which may be an array or a function that decays */
    NODE_UNARY,       /* operand; `operation` */
    NODE_BINARY,      /* left, right; `operation` */
    NODE_CONDITIONAL, /* condition, then, otherwise; also `&&` and `||` */
    NODE_COMMA,       /* first, second */
    NODE_ASSIGN,      /* object, value */
    NODE_UPDATE,      /* object, operand; `operation`, `is_postfix` */
    NODE_CALL,        /* function, arguments */
    NODE_LITERAL,     /* the initializer of an unnamed object */
    NODE_INITIALIZER, /* one for each member or element; NULL or missing means zero */
    NODE_FORALL,      /* low, high, body; `variable` */
    NODE_EXISTS,      /* likewise */
    NODE_HOLE,

    NODE_BLOCK,   /* statements; with a type, the last is an expression that gives its value */
    NODE_DECLARE, /* initializer or NULL, then the variable lengths, outermost first; `variable` */
    NODE_IF,      /* condition, then, otherwise */
    NODE_SWITCH,  /* operand, then NODE_CASEs; jumps to the one that matches or else to `label` */
    NODE_CASE,    /* lowest and highest constant; `label` */
    NODE_LOOP,    /* body, which ends in a jump; one to `label` runs it again */
    NODE_LABEL,   /* `label` */
    NODE_JUMP,    /* `label` */
    NODE_RETURN,  /* value, if any */
} NodeKind;

struct Node {
    NodeKind kind;
    CType *type; /* void for a statement */
    const Origin *origin;
    Nodes children;
    Wide number;
    union {
        const char *text;
        double inexact;
        Variable *variable;
        Routine *routine;
        Member *member; /* also the one that a union's initializer sets */
        Label *label;
        Operation operation;
    };
    bool is_postfix;
    bool is_const;   /* NODE_LITERAL */
    bool is_hoisted; /* NODE_DECLARE: an earlier one has made the variable */
    bool is_pass;    /* NODE_BLOCK: the body of a NODE_LOOP, which is no scope in C */
    bool has_label;  /* a jump from outside may land in it */
};

struct Routine {
    const char *name;
    const Origin *origin; /* its definition, or else a declaration */
    CType *result;
    const char *result_name; /* as declared */
    Variables parameters;
    bool is_variadic, is_noreturn;
    bool is_callback; /* it is a typedef, and stands for any function that meets its spec */
    bool is_renamed;  /* it links to a symbol of another name */
    bool is_in_system_header, is_of_cmocka;
    bool is_external, is_weak;
    bool has_body;       /* one that the linker cannot replace */
    Semantics semantics; /* of its file */
    bool is_ambiguous;   /* it has several bodies, and the build chooses */
    Routine *linked;     /* once routine_linked has found it */
    const char *absence; /* why it has no body although some file may give one, or NULL */
    SpecSyntax *spec;
    Node *body; /* once routine_body has read it */
};

/* What has been read of a translation unit, and of the other files that it leads to. */
typedef struct Program {
    Arena *arena;
    Syntax *syntax;
    Semantics semantics; /* of the unit's own file */
    Wide rand_max;       /* once program_rand_max has found it */
    CTypes types;
    CType *void_type, *bool_type, *char_type, *int_type;
    CType *word_type, *address_type; /* unsigned, of 64 bits and of a pointer's size */
    Map declarations;
    Map places;          /* Node -> Place */
    Map mentions;        /* Routine -> the Routines that it names */
    Routines defined;    /* once program_routines has listed them */
    Variables externals; /* one for each name, unless several files initialize it */
    Routines undefined;  /* one for each name that no file defines */
    size_t own_inputs;   /* how many of the unit's inputs its own file has read */
    Map definitions;     /* Syntax -> the Cursors of its external definitions */
    Map specs;           /* SpecSyntax -> SpecTree */
    Map uses;            /* Variable -> what is done with it; see read_statics.c */
    Map surveyed;        /* the Syntaxes and Routines that `uses` speaks for */
} Program;

Program *program_new(Syntax *syntax);
Place origin_place(Program *program, const Origin *origin);

/* The function's declaration as clang prints it, with its attributes. */
const char *routine_declaration(Program *program, const Routine *routine);

/* link.c: the function that a call of `routine` goes to. That may read other files. */
Routine *routine_linked(Program *program, Routine *routine);

/* Makes a static variable that of the file which defines it. */
void variable_link(Program *program, Variable *variable);

/* For a variable whose type is a typedef with a spec, the function that stands for any value of it.
 * Otherwise NULL. */
Routine *variable_callback(Program *program, const Variable *variable);

/* The absolute path of the file in whose translation unit the function was read. */
const char *routine_file(Program *program, const Routine *routine);

/* Whether an enum ranges over the combinations of its enumerators. */
bool program_has_flags(Program *program, const CType *type);

/* RAND_MAX on the target, or 0 if it is not known. */
Wide program_rand_max(Program *program);

/* Whether it has a spec that says `trusted`. */
bool routine_is_trusted(const Routine *routine);

/* The functions that the unit's own file defines outside system headers. */
Routines program_routines(Program *program);

Node *routine_body(Program *program, Routine *routine);

/* The linked functions that `routine` or `node` names, also through the initializers of statics. */
Routines routine_mentions(Program *program, Routine *routine);
Routines node_mentions(Program *program, Node *node);

/* The initializer of a static variable, which is empty if it has none; NULL if it is extern. */
Node *variable_initializer(Program *program, Variable *variable);

/* For a pointer to arrays of variable length, those lengths, outermost first. Otherwise none. */
Nodes variable_row_lengths(Program *program, const Variable *variable);

/* Whether a static variable keeps its initial value for ever. */
bool variable_is_constant(Program *program, Variable *variable);

/* Whether one place in the program writes it, and no pointer leads to it. */
bool variable_has_one_writer(Program *program, Variable *variable);

/* Whether the compound literals in its initializer keep their values. */
bool variable_keeps_literals(Program *program, Variable *variable);

/* Whether `name` is in a list that has a space between any two. */
bool name_is_among(const char *name, const char *names);

Node *node_at(Program *program, NodeKind kind, CType *type, const Origin *origin);
Place node_place(Program *program, const Node *node);
Node *node_child(const Node *node, size_t index);
bool node_equal(const Node *a, const Node *b);
Node *node_without_casts(Node *node);

/* The variable that an object is a part of, or NULL if a pointer leads to it. */
Variable *node_variable(const Node *object);

/* The type that GCC gives an expression, if that is a bit-field's and wider than `int`. */
const CType *node_wide_bit_field(const Program *program, const Node *node);

bool node_names(Node *node, const Variable *variable);
Nodes node_conjuncts(Arena *arena, Node *condition);

/* Whether running the node may do more than give a value. */
bool node_has_effect(Node *node);

/* Calls `visit` on each node, parents first, and goes into those for which it returns true. */
void node_walk(Node *node, bool (*visit)(Node *node, void *context), void *context);

/* The nodes of one kind in a tree, parents first. */
Nodes node_collect(Arena *arena, Node *node, NodeKind kind);

#endif
