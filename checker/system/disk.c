#include "system/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "system/digest.h"
#include "system/path.h"

#define ACCESS_LIST "system.posix_acl_access"

enum { CHUNK = 1 << 16 };

ssize_t read_some(int descriptor, Text *bytes)
{
    char chunk[CHUNK];
    ssize_t size = TEMP_FAILURE_RETRY(read(descriptor, chunk, sizeof chunk));
    if (size > 0)
        text_add_bytes(bytes, chunk, (size_t)size);
    return size;
}

bool read_to_end(int descriptor, Text *bytes)
{
    ssize_t size = 0;
    while ((size = read_some(descriptor, bytes)) > 0)
        continue;
    return size == 0;
}

bool write_all(int descriptor, const char *bytes, size_t size)
{
    while (size) {
        ssize_t written = TEMP_FAILURE_RETRY(write(descriptor, bytes, size));
        /* Another process may have made a shared pipe or terminal non-blocking. */
        if (written < 0 && errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
            continue;
        }
        if (written < 0)
            return false;
        bytes += written;
        size -= (size_t)written;
    }
    return true;
}

/* Closes the descriptor. The first error is the one that errno keeps. */
static bool close_after(int descriptor, bool has_worked)
{
    int error = errno;
    bool is_closed = close(descriptor) == 0;
    if (!has_worked)
        errno = error;
    return has_worked && is_closed;
}

static bool read_regular(int descriptor, Text *bytes)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return false;
    errno = S_ISDIR(status.st_mode) ? EISDIR : S_ISREG(status.st_mode) ? EFBIG : EINVAL;
    if (!S_ISREG(status.st_mode) || status.st_size > LARGEST_FILE)
        return false;
    size_t capacity = (size_t)status.st_size + 1;
    *bytes = (Text){bytes->arena, NEW_ARRAY(bytes->arena, char, capacity), 0, capacity};
    return read_to_end(descriptor, bytes);
}

bool read_file(const char *path, Text *bytes)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    return descriptor >= 0 && close_after(descriptor, read_regular(descriptor, bytes));
}

/* What a new file is to be. `old` is NULL unless it takes another's place. */
typedef struct Content {
    FileKind kind;
    const char *bytes;
    size_t size;
    const struct stat *old;
    const char *old_path;
} Content;

/* Under an access control list the group's bits are only a mask, so the mode alone could grant
 * more than the old file did. */
static bool copy_access_list(int descriptor, const char *path)
{
    char list[XATTR_SIZE_MAX];
    ssize_t size = getxattr(path, ACCESS_LIST, list, sizeof list);
    if (size >= 0)
        return fsetxattr(descriptor, ACCESS_LIST, list, (size_t)size, 0) == 0;
    (void)fremovexattr(descriptor, ACCESS_LIST); /* the one that the folder hands down */
    return true;
}

static bool take_over(int descriptor, const Content *content)
{
    const struct stat *old = content->old;
    /* Only root may give a file away, but the owner may still keep its group. */
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        errno = 0;
    return copy_access_list(descriptor, content->old_path) &&
           fchmod(descriptor, old->st_mode & ALLPERMS) == 0;
}

static bool fill(int descriptor, const Content *content)
{
    return (!content->old || take_over(descriptor, content)) &&
           write_all(descriptor, content->bytes, content->size) &&
           (content->kind == FILE_OUTPUT || fsync(descriptor) == 0);
}

/* The file has no name until it is whole, where the file system allows that, so that not even a
 * kill leaves half of one behind. */
static bool create_file(Arena *arena, const char *path, const Content *content)
{
    mode_t mode = content->kind == FILE_PROGRAM ? ACCESSPERMS : DEFFILEMODE;
    int descriptor = open(path_directory(arena, path), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    if (descriptor >= 0) {
        if (!fill(descriptor, content))
            return close_after(descriptor, false);
        const char *handle = string_format(arena, "/proc/self/fd/%d", descriptor);
        if (linkat(AT_FDCWD, handle, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0)
            return close_after(descriptor, true);
        (void)close(descriptor);
    }
    descriptor = open(path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
    return descriptor >= 0 && close_after(descriptor, fill(descriptor, content));
}

static bool swap_in(Arena *arena, const char *path, const Content *content)
{
    Digest unique = {0};
    if (getrandom(&unique, sizeof unique, 0) < 0)
        unique.low = (uint64_t)getpid();
    const char *temporary = string_format(arena, "%s/.gamut-%s", path_directory(arena, path),
                                          digest_text(arena, unique));
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_BLOCK, &all, &before);
    bool is_swapped = create_file(arena, temporary, content) && rename(temporary, path) == 0;
    int error = errno;
    if (!is_swapped)
        (void)unlink(temporary);
    (void)sigprocmask(SIG_SETMASK, &before, NULL);
    errno = error;
    return is_swapped;
}

/* A name such as /dev/stdout may lead to a regular file, which others have open. */
static bool is_stream(const char *path, const struct stat *status)
{
    return !S_ISREG(status->st_mode) || string_starts_with(path, "/dev/std") ||
           string_starts_with(path, "/dev/fd/");
}

/* Where a file that does not exist yet is to be made: `path`, or the end of its links. */
static const char *link_end(Arena *arena, const char *path)
{
    char target[PATH_MAX];
    ssize_t size = readlink(path, target, sizeof target);
    if (size < 0)
        return path;
    return link_end(arena, path_join(arena, path_directory(arena, path),
                                     string_slice(arena, target, (size_t)size)));
}

bool replace_file(Arena *arena, const char *path, FileKind kind, const char *bytes, size_t size)
{
    Content content = {.kind = kind, .bytes = bytes, .size = size};
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT && swap_in(arena, link_end(arena, path), &content);
    if (is_stream(path, &old)) {
        int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
        return descriptor >= 0 && close_after(descriptor, write_all(descriptor, bytes, size));
    }
    content.old = &old;
    content.old_path = path;
    errno = EACCES;
    return (old.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) && access(path, W_OK) == 0 &&
           swap_in(arena, path_canonical(arena, path), &content);
}

bool make_directories(Arena *arena, const char *path)
{
    if (mkdir(path, ACCESSPERMS) == 0 || errno == EEXIST)
        return true;
    const char *parent = path_directory(arena, path);
    return errno == ENOENT && strlen(parent) < strlen(path) && make_directories(arena, parent) &&
           (mkdir(path, ACCESSPERMS) == 0 || errno == EEXIST);
}
