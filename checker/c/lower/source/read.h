/* What the files that turn cursors into nodes share. */
#ifndef GAMUT_C_LOWER_READ_H
#define GAMUT_C_LOWER_READ_H

#include "c/lower/source/origin.h"
#include "c/lower/source/tree.h"
#include "c/syntax.h"

typedef struct TreeReader {
    Program *program;
    Arena *arena;
    unsigned depth, backward_jumps;
    bool is_too_deep;
    Label *break_label, *continue_label;
    Node *selection;        /* the NODE_SWITCH that cases belong to */
    VECTOR(Label *) labels; /* the user's */
} TreeReader;

Routine *program_routine(Program *program, CXCursor function);
Variable *program_variable(Program *program, CXCursor declaration);
Place program_place(Program *program, CXCursor cursor);
Node *node_new(Program *program, NodeKind kind, CType *type, CXCursor cursor);

/* The declarations at the top level of a translation unit. */
Cursors syntax_declarations(const Syntax *syntax);

/* Whether the function is the one that holds the clauses of a spec. */
bool syntax_is_scope(const Syntax *syntax, CXCursor function);

/* The body of a definition, even if the linker may replace it. */
Node *read_body(Program *program, const Routine *routine);

/* Gives each function of the translation unit its spec. */
void program_attach_specs(Program *program, Syntax *syntax);

/* Fills in the variable from one of its declarations. */
void variable_describe(Program *program, Variable *variable, CXCursor declaration);

bool declaration_is_weak(Program *program, CXCursor declaration);

/* link.c: the other files that may use an external name. Some may have a fault. */
typedef VECTOR(Syntax *) Syntaxes;
Syntaxes files_mentioning(Program *program, const char *name);

/* Whether a file of the run other than `home` may use an external name. */
bool is_mentioned_outside(Program *program, const Syntax *home, const char *name);

/* The spec that the unit's own file gives an external function of this name, or NULL. */
SpecSyntax *own_spec_named(const Program *program, const char *name);

Node *read_expression(TreeReader *reader, CXCursor cursor);
Node *read_operator(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands);
Node *read_atomic(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands); /* or NULL */

/* Whether one stands for the other in clang's tree, and has no text of its own. */
bool have_same_text(CXCursor a, CXCursor b);

/* The integer that clang folds the expression to, or else a refusal of `construct`. */
Node *read_constant(TreeReader *reader, CXCursor cursor, CType *type, const char *construct);
Node *read_inexact(TreeReader *reader, CXCursor cursor, CType *type);
Node *read_string(TreeReader *reader, CXCursor cursor, CType *type);

/* Of a variable that is not static. */
Node *read_declaration(TreeReader *reader, CXCursor cursor, Variable *variable);

/* What is not modelled in a declaration of any kind, as a noun phrase, or NULL. */
const char *declaration_obstacle(TreeReader *reader, CXCursor cursor);

/* Whether one of the cursors that gives a length of `type` does more than that. */
bool lengths_have_effect(TreeReader *reader, const CType *type, Cursors lengths);
Node *read_block(TreeReader *reader, CXCursor cursor);

/* An initializer for an object of `type`: a NODE_INITIALIZER or an expression of that type. */
Node *read_initializer(TreeReader *reader, CXCursor cursor, CType *type);

Node *node_refused(TreeReader *reader, CXCursor cursor, CType *type, const char *construct);
Node *node_with(TreeReader *reader, NodeKind kind, CType *type, CXCursor cursor, Node *first,
                Node *second);
Node *node_constant(TreeReader *reader, CXCursor cursor, CType *type, Wide value);
Node *node_conditional(TreeReader *reader, CXCursor cursor, CType *type, Node *condition,
                       Node *then, Node *otherwise);
Node *node_converted(TreeReader *reader, Node *node, CType *type);

/* Makes a loop of each run of statements from a label to the last jump back to it. */
void close_backward_jumps(TreeReader *reader, Node *block);

/* A NODE_JUMP or a NODE_LABEL. */
Node *node_at_label(TreeReader *reader, NodeKind kind, CXCursor cursor, Label *label);

#endif
