/* Places in source text, and messages about them. */
#ifndef GAMUT_BASE_PLACE_H
#define GAMUT_BASE_PLACE_H

#include "base/vector.h"

/* The bytes [start, end) of a file. Lines and columns count from 1, columns in bytes; a line of 0
 * means the file as a whole. */
typedef struct Place {
    const char *file;
    unsigned line, column;
    size_t start, end;
} Place;

typedef struct Remark {
    Place place;
    const char *message;
} Remark;
typedef VECTOR(Remark) Remarks;

/* A file's bytes, as they were read or as they stand in for the file on disk. */
typedef struct SourceFile {
    const char *path; /* absolute */
    const char *bytes;
    size_t size;
} SourceFile;
typedef VECTOR(SourceFile) SourceFiles;

#endif
