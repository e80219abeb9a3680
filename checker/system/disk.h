/* Reading files, and replacing them whole or not at all. A function that fails leaves errno set. */
#ifndef GAMUT_SYSTEM_DISK_H
#define GAMUT_SYSTEM_DISK_H

#include <sys/types.h>

#include "base/text.h"

enum { LARGEST_FILE = 256 << 20 };

/* Appends what one read gives, and returns its size: 0 at the end, and negative on an error. */
ssize_t read_some(int descriptor, Text *bytes);
bool read_to_end(int descriptor, Text *bytes);
bool write_all(int descriptor, const char *bytes, size_t size);

/* Reads a regular file. Anything else is refused, because reading it might never end. */
bool read_file(const char *path, Text *bytes);

typedef enum FileKind {
    FILE_OUTPUT,  /* it can be made again */
    FILE_SOURCE,  /* it is on the disk before it takes the old one's place */
    FILE_PROGRAM, /* likewise, and executable if it is new */
} FileKind;

/* Puts `bytes` at `path` in one step, through any symbolic link. An existing file keeps its
 * permissions, access control list and owner, and one that nobody may write is refused. A device or
 * a pipe is written to instead. */
bool replace_file(Arena *arena, const char *path, FileKind kind, const char *bytes, size_t size);

/* Makes the directory and its parents. */
bool make_directories(Arena *arena, const char *path);

#endif
