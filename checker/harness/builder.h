/* What the parts that make a Subject from a spec share.
 *
 *     subject.c     the slots and the predicates
 *     value.c       what `yields` and `random` say of the slots
 *     arguments.c   what the other clauses say of the arguments
 *     types.c       layouts
 *     variants.c    which member of a union counts under which tag
 *     functions.c   the C text that is added to the file
 */
#ifndef GAMUT_HARNESS_BUILDER_H
#define GAMUT_HARNESS_BUILDER_H

#include "c/cursors.h"
#include "c/read/parse.h"
#include "c/syntax.h"
#include "executor/subject.h"

/* A name that clauses may use: a parameter, `result`, or one that `yields` declares. */
typedef struct Local {
    CXCursor variable;
    const char *name;
    const char *declaration; /* without an initializer */
    size_t slot;             /* that it is loaded from, or SIZE_MAX */
    const char *initializer; /* if it has no slot */
    DataType **alias;        /* the part of the value that it is another name for, or NULL */
} Local;

typedef struct Builder {
    Arena *arena;
    Syntax *syntax;
    const SpecSyntax *spec;
    const WrittenSpec *written; /* its clauses are in the order of the spec's */
    Subject *subject;
    Subjects all; /* by the index of their specs in `syntax` */
    Text *text;
    VECTOR(Local) locals; /* the first are those of the parameters and the result, by slot */
    Map records;          /* declaration -> RecordUse */
    Map uses;             /* DataType -> RecordUse */
} Builder;

typedef struct RecordUse {
    DataType *type;
    size_t places; /* that have been given this type */
    bool is_guessed;
} RecordUse;

/* subject.c: fills in `builder->subject`, and adds its functions to `builder->text`. */
void build_subject(Builder *builder);

/* Makes the spec one that cannot be run. */
void build_obstacle(Builder *builder, Place place, const char *what);

/* The local that an expression is, apart from parentheses and casts; or NULL. */
Local *local_named(Builder *builder, CXCursor expression);
bool cursor_mentions(CXCursor expression, CXCursor variable);
CXCursor without_casts(Arena *arena, CXCursor expression);
const char *snippet_text(Arena *arena, Snippet snippet);

/* value.c */
void read_yields_clauses(Builder *builder);
void read_random_clauses(Builder *builder);

/* arguments.c */
void read_arguments(Builder *builder);
void bind_entries(Builder *builder, bool is_on_entry);

/* types.c: a struct or a union has one DataType. Any other type is new, and may be changed. */
DataType *data_type(Builder *builder, CXType type);

/* The same for a parameter, in which an array or a function is a pointer. */
DataType *parameter_type(Builder *builder, CXType type);
bool is_library_handle(Arena *arena, CXType type);

/* Sets the subject's `omitted` and `is_guessed` from the types of its value. */
void note_omissions(Builder *builder);

/* variants.c: gives a union its variants. False if it is not clear under some tag. */
bool find_variants(Builder *builder, DataType *alternatives, CXCursor declaration, CXCursor tag);

/* functions.c: the text around all specs, and the declaration of a parameter as a local. */
extern const char harness_opening[], harness_closing[];
const char *declare_local(Arena *arena, CXType type, const char *name);

/* Adds a function whose `body` sees the first `locals` locals, and gives its name. Of the structs,
 * it copies only those that `user` mentions; all, if that is the null cursor. */
const char *add_function(Builder *builder, size_t locals, CXCursor user, const char *body);

/* A statement that puts a variable into a slot. */
const char *store_in_slot(Builder *builder, size_t slot, const char *variable);

#define SELF HARNESS_PREFIX "self"

#endif
