/* One run of clang over the file and an appendix, and the way back to the user's text. */
#ifndef GAMUT_C_READ_PARSE_H
#define GAMUT_C_READ_PARSE_H

#include "c/cursors.h"
#include "c/read/appendix.h"
#include "c/read/flags.h"
#include "c/syntax.h"

/* A file that clang read. It is the same object in each run. */
typedef struct Input {
    SourceFile source; /* as the user wrote it */
    const char *name;  /* as places carry it */
    WrittenSpecs specs;
    bool is_system;

    /* Of the latest run; `inclusions` is 0 if that did not read the file. */
    CXFile file;
    unsigned inclusions;
} Input;

typedef struct Parse {
    Unit *unit;
    Flags flags;
    VECTOR(Input *) inputs; /* the requested file first */
    SourceFiles marked;     /* stand in for inputs of the same size; see macros.h */
    CXIndex index;

    /* Of the latest run. */
    Appendix appendix;
    CXTranslationUnit tree;
    Map input_of_file;
} Parse;

typedef struct ParseError {
    Remark remark;
    const Draft *draft; /* whose scope has the error; NULL for the file's own */
} ParseError;
typedef VECTOR(ParseError) ParseErrors;

/* The parse lives in the unit's arena. */
Parse *parse_new(Unit *unit, SourceFile source, Flags flags);

/* Parses the file with scopes for `drafts`, and ends the life of earlier cursors. False if clang
 * refuses its arguments. */
bool parse_run(Parse *parse, Drafts drafts);

/* The texts that clang is given in place of those on disk. The first is the requested file's, with
 * `appendix` at its end. */
SourceFiles parse_unsaved_files(Parse *parse, const char *appendix);

ParseErrors parse_errors(Parse *parse);

/* The input that clang knows as `file`, or NULL. */
Input *parse_input(Parse *parse, CXFile file);

Place parse_place(Parse *parse, CXSourceLocation start, CXSourceLocation end);

#endif
