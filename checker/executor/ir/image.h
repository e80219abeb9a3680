/* The program that the executor runs: modules of LLVM IR, linked on demand.
 *
 * A module is compiled when a run first needs a name that it may define. A name with external
 * linkage has one Symbol for all modules.
 */
#ifndef GAMUT_EXECUTOR_IMAGE_H
#define GAMUT_EXECUTOR_IMAGE_H

#include <llvm-c/Target.h>

#include "executor/ir/code.h"
#include "executor/linker.h"
#include "system/table.h"

typedef struct Module {
    const char *path; /* NULL for the executor's own C library */
    Compilation *compilation;
    LLVMModuleRef ir; /* NULL if it does not compile, for the reason in `failure` */
    const char *failure;
} Module;
typedef VECTOR(Module *) Modules;

struct Symbol {
    const char *name;
    LLVMValueRef mention; /* a declaration or definition, in `module` until it is linked */
    Module *module;
    Object object;

    /* Set by image_link. */
    bool is_linked;
    LLVMValueRef definition; /* in `module`, or NULL */
    const char *problem;     /* a noun phrase for why no definition can be chosen, or NULL */

    /* Of a function. */
    bool is_bound; /* by vm_bind */
    Code *code;
    const struct Builtin *builtin;
    const struct Subject *contract; /* a spec that stands for it */
    bool is_classified;
    bool looks_random; /* so that no caller is the innermost source, even if this one is flawed */
    struct Source *source; /* once it is classified, if it is a random source */

    /* Of a variable. */
    Object *initial;
};

struct Image {
    Arena *arena;
    const Linker *linker;
    LLVMContextRef context;
    Modules modules; /* the checked file's first */
    Module *library;
    Table externals; /* name -> Symbol */
    Map internals;   /* LLVMValueRef, or the name of a harness function -> Symbol */
    LLVMTargetDataRef layout;
    unsigned pointer_width;
    bool is_big_endian;
    uint64_t rand_max;     /* once it has been asked for */
    uint64_t next_address; /* of the next global */
};

/* Starts to compile the checked file. */
Image *image_new(Arena *arena, const Linker *linker);

/* Waits for that. Returns why the file cannot be run, or NULL. */
const char *image_open(Image *image);

/* The module of one of the program's files, or NULL if it does not compile. */
Module *image_module(Image *image, const char *path);

/* The modules that may use an external name, or NULL if they are too many or one fails. */
const Modules *image_users(Image *image, const char *name);

Symbol *image_symbol(Image *image, Module *module, LLVMValueRef global);

/* The function or variable that a module knows by that name, or NULL. */
Symbol *image_find(Image *image, Module *module, const char *name);

/* One of the functions that subject.h describes, linked. `name` is known by its address. */
Symbol *image_harness(Image *image, const char *name);

/* Chooses the definition as the static linker would. */
void image_link(Image *image, Symbol *symbol);

/* Gives an undefined function the body that the executor's C library has for it, if any. */
void image_link_library(Image *image, Symbol *symbol);

/* The executor's C library, as C. */
extern const char library_source[];

/* constants.c: one scalar inside a value. */
typedef struct Leaf {
    uint64_t offset;
    unsigned width;
    bool is_pointer;
} Leaf;
typedef VECTOR(Leaf) Leaves;

/* The bits in a scalar. */
unsigned type_width(Image *image, LLVMTypeRef type);

/* The type of an aggregate's element, whose offset it adds to `offset`. */
LLVMTypeRef type_element(Image *image, LLVMTypeRef type, unsigned index, uint64_t *offset);

/* False if the type has too many scalars, or one that is too wide. */
bool type_leaves(Image *image, LLVMTypeRef type, Leaves *leaves);

/* A word for each leaf of a constant. False if it cannot be worked out. */
typedef VECTOR(Word) Words;
bool constant_words(Image *image, Module *module, LLVMValueRef constant, Words *words);

/* The bytes that a variable has before any run, or NULL if they cannot be worked out. */
Object *variable_initial(Image *image, Symbol *variable);

/* Writes a word into cells. They get their state, their depth and any `expr` from `pattern`. */
void cells_write(const Image *image, Cell *cells, Word word, unsigned width, Cell pattern);

/* writers.c: whether no code that may run can change a variable. */
bool variable_is_settled(Image *image, Symbol *variable);

#endif
