#include "cli/home.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "cli/complain.h"
#include "system/path.h"

/* The linker puts a binary's build id, a digest of all its content, within these first bytes. */
enum { HEAD_SIZE = 4096 };

bool home_find(Arena *arena, Home *home)
{
    char program[PATH_MAX];
    ssize_t size = readlink("/proc/self/exe", program, sizeof program);
    if (size < 0)
        return complain("cannot find the program's own file: %s", strerror(errno));
    home->program = string_slice(arena, program, (size_t)size);

    const char *beside = path_directory(arena, home->program);
    const char *const prefixes[] = {beside, path_directory(arena, beside)};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        home->modules = path_join(arena, prefixes[i], "lib/gamut");
        home->headers = path_join(arena, prefixes[i], "include");
        if (access(home->modules, F_OK) == 0)
            return true;
    }
    return complain("cannot find %s, which is installed with the program", home->modules);
}

static const char *module_path(Arena *arena, const Home *home, const char *module)
{
    return string_format(arena, "%s/libgamut-%s.so", home->modules, module);
}

Entry *home_load(Arena *arena, const Home *home, const char *module, const char *function,
                 const char **error)
{
    void *library = dlopen(module_path(arena, home, module), RTLD_LAZY | RTLD_LOCAL);
    union {
        void *address;
        Entry *function;
    } entry = {library ? dlsym(library, function) : NULL};
    if (!entry.address) {
        const char *reason = dlerror();
        *error =
            string_format(arena, "cannot load the %s module: %s", module, reason ? reason : "");
    }
    return entry.function;
}

static const char *build_digest(Arena *arena, const char *path)
{
    char head[HEAD_SIZE];
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return "";
    ssize_t size = read(descriptor, head, sizeof head);
    (void)close(descriptor);
    return digest_text(arena, digest_of(head, size > 0 ? (size_t)size : 0));
}

const char *home_identity(Arena *arena, const Home *home)
{
    return string_format(arena, "%s %s %s", GAMUT_VERSION, build_digest(arena, home->program),
                         build_digest(arena, module_path(arena, home, "engine")));
}
