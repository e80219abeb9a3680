#include "c/read/toolchain.h"

#include <dlfcn.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "c/read/lexer.h"
#include "core/source.h"

const char *toolchain_resources(Arena *arena)
{
    const char *version = strstr(take_string(arena, clang_getClangVersion()), "version ");
    long major = version ? strtol(version + strlen("version "), NULL, 10) : 0;
    union {
        CXString (*function)(void);
        void *address;
    } entry = {clang_getClangVersion};
    Dl_info library;
    if (!dladdr(entry.address, &library))
        return NULL;
    const char *slash = strrchr(library.dli_fname, '/');
    const char *beside =
        string_slice(arena, library.dli_fname, slash ? (size_t)(slash - library.dli_fname) : 0);
    const char *const folders[] = {beside, string_format(arena, "%s/../lib", beside),
                                   string_format(arena, "/usr/lib/llvm-%ld/lib", major)};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        const char *path = string_format(arena, "%s/clang/%ld", folders[i], major);
        if (access(string_format(arena, "%s/include/stddef.h", path), F_OK) == 0)
            return path;
    }
    return NULL;
}

static bool user_text_has(const Parse *parse, const char *word)
{
    EACH(input, parse->inputs)
        if (!(*input)->is_system &&
            memmem((*input)->source.bytes, (*input)->source.size, word, strlen(word)))
            return true;
    EACH(argument, parse->unit->request.flags)
        if (string_starts_with(*argument, "-D") && strstr(*argument, word))
            return true;
    return false;
}

static bool wake(Parse *parse, Latent *latent)
{
    Arena *arena = parse->unit->arena;
    bool is_asked_for = false;
    for (char *rest = latent->words ? string_copy(arena, latent->words) : NULL; rest;)
        is_asked_for |= user_text_has(parse, strsep(&rest, " "));
    if (!is_asked_for)
        return false;
    /* They go first, as a compiler's own macros do, so that a -U of the build's still counts. */
    Strings arguments = {0};
    for (char *rest = string_copy(arena, latent->arguments); rest;)
        PUSH(arena, arguments, strsep(&rest, " "));
    EACH(argument, parse->flags.arguments)
        PUSH(arena, arguments, *argument);
    parse->flags.arguments = arguments;
    latent->words = NULL;
    return true;
}

/* The header of the newest GCC for this machine, or NULL. */
static const char *find_gcc_header(Arena *arena, const char *name)
{
    glob_t folders = {0};
    (void)glob("/usr/lib*/gcc/*/*/include", 0, NULL, &folders);
    const char *newest = NULL;
    for (size_t i = 0; i < folders.gl_pathc; i++) {
        const char *path = string_format(arena, "%s/%s", folders.gl_pathv[i], name);
        if (access(path, F_OK) == 0 && (!newest || strverscmp(path, newest) > 0))
            newest = path;
    }
    globfree(&folders);
    return newest;
}

/* GCC's whole folder would also replace headers that clang has, such as <stdatomic.h>. So one that
 * is missing, such as <quadmath.h>, gets a stand-in beside gamut.h. */
static bool lend_header(Parse *parse, const char *message)
{
    Arena *arena = parse->unit->arena;
    const char *own = parse->unit->request.header_directory;
    const char *end = strstr(message, "' file not found");
    if (!own || !end || message[0] != '\'' || strings_contain(parse->flags.arguments, "-nostdinc"))
        return false;
    const char *name = string_slice(arena, message + 1, (size_t)(end - message) - 1);
    const char *real = find_gcc_header(arena, name);
    const char *path = source_absolute_path(arena, own, name);
    EACH(header, parse->flags.headers)
        if (string_equal(header->path, path))
            return false;
    if (!real)
        return false;
    const char *text = string_format(
        arena, "#define __malloc__(...) __malloc__\n#include \"%s\"\n#undef __malloc__\n", real);
    PUSH(arena, parse->flags.headers, (SourceFile){path, text, strlen(text)});
    return true;
}

bool toolchain_adapt(Parse *parse)
{
    bool has_changed = false;
    EACH(latent, parse->flags.latent)
        has_changed |= wake(parse, latent);
    ParseErrors errors = parse_errors(parse);
    EACH(error, errors)
        has_changed |= lend_header(parse, error->remark.message);
    return has_changed;
}

static bool is_beyond_ascii(Lexeme literal)
{
    for (const char *at = literal.start; at < literal.end; at++)
        if ((unsigned char)*at >= 0x80 ||
            (*at == '\\' && at + 1 < literal.end && (at[1] == 'u' || at[1] == 'U')))
            return true;
    return false;
}

Remark toolchain_refusal(const Parse *parse)
{
    EACH(input, parse->inputs) {
        SourceFile source = (*input)->source;
        if (!parse->flags.charset || (*input)->is_system)
            continue;
        Lexer lexer = {source.bytes, source.bytes + source.size};
        for (Lexeme next; (next = lexer_next_code(&lexer)).kind != LEXEME_END;) {
            if (next.kind != LEXEME_LITERAL || !is_beyond_ascii(next))
                continue;
            Place start = {.file = (*input)->name, .line = 1, .column = 1};
            return (Remark){place_within(start, source.bytes, (size_t)(next.start - source.bytes),
                                         (size_t)(next.end - next.start)),
                            string_format(parse->unit->arena,
                                          "%s changes this literal, which clang cannot follow",
                                          parse->flags.charset)};
        }
    }
    return (Remark){0};
}
