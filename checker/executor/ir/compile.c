/* Clang's inputs and outputs are files in memory, so nothing is written to disk. */
#include "executor/ir/compile.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/disk.h"

enum { EXIT_NOT_RUN = 127 };

typedef struct Command {
    Arena *arena;
    Strings words;
    VECTOR(int) files; /* that the child inherits */
} Command;

static int memory_file(Command *command, const char *bytes, size_t size)
{
    int file = memfd_create("gamut", MFD_CLOEXEC);
    if (file >= 0 && write_all(file, bytes, size))
        (void)lseek(file, 0, SEEK_SET);
    PUSH(command->arena, command->files, file);
    return file;
}

static const char *path_of(Arena *arena, int file)
{
    return string_format(arena, "/proc/self/fd/%d", file);
}

static SourceFile contents(Arena *arena, int file)
{
    struct stat status;
    size_t size = file >= 0 && fstat(file, &status) == 0 ? (size_t)status.st_size : 0;
    char *bytes = NEW_ARRAY(arena, char, size + 1);
    bool is_whole = size && pread(file, bytes, size, 0) == (ssize_t)size;
    return (SourceFile){.bytes = bytes, .size = is_whole ? size : 0};
}

static bool is_as_on_disk(SourceFile source)
{
    Arena *scratch = arena_new();
    int file = open(source.path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    SourceFile disk = contents(scratch, file);
    bool is_same =
        file >= 0 && disk.size == source.size && memcmp(disk.bytes, source.bytes, source.size) == 0;
    (void)close(file);
    arena_free(scratch);
    return is_same;
}

static void add_words(Command *command, const char *words)
{
    for (char *rest = string_copy(command->arena, words); rest;)
        PUSH(command->arena, command->words, strsep(&rest, " "));
}

/* The paths are bytes, which clang's reader of overlays takes as they are. */
static void add_overlay(Command *command, SourceFiles unsaved)
{
    Text text = {.arena = command->arena};
    text_add(&text, "{version: 0, use-external-names: false, roots: [");
    EACH(source, unsaved) {
        if (is_as_on_disk(*source))
            continue;
        text_add(&text, "{type: file, name: \"");
        for (const char *at = source->path; *at; at++)
            text_format(&text, (unsigned char)*at < ' ' || strchr("\"\\", *at) ? "\\x%02x" : "%c",
                        *at);
        text_format(&text, "\", external-contents: \"%s\"},",
                    path_of(command->arena, memory_file(command, source->bytes, source->size)));
    }
    text_add(&text, "]}");
    add_words(command, "-ivfsoverlay");
    add_words(command, path_of(command->arena, memory_file(command, text.bytes, text.size)));
}

static void spawn(Command *command, Compilation *compilation, int input)
{
    PUSH(command->arena, command->words, NULL);
    /* Unlike posix_spawn, this lets the child die with a worker that is killed. */
    // NOLINTNEXTLINE(clang-analyzer-security.insecureAPI.vfork,bugprone-unsafe-functions)
    pid_t child = vfork();
    if (child == 0) {
        (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
        for (size_t i = 0; i < command->files.count; i++)
            (void)fcntl(command->files.items[i], F_SETFD, 0);
        if (dup2(input, STDIN_FILENO) >= 0 && dup2(compilation->output, STDOUT_FILENO) >= 0 &&
            dup2(compilation->errors, STDERR_FILENO) >= 0)
            execv(command->words.items[0], (char *const *)command->words.items);
        _exit(EXIT_NOT_RUN);
    }
    compilation->child = child > 0 ? child : 0;
}

static int wait_for(Compilation *compilation)
{
    int status = EXIT_NOT_RUN << 8;
    while (compilation->child && waitpid(compilation->child, &status, 0) < 0 && errno == EINTR)
        ;
    compilation->child = 0;
    return status;
}

static void release(void *resource)
{
    Compilation *compilation = resource;
    if (compilation->child)
        (void)kill(compilation->child, SIGKILL);
    (void)wait_for(compilation);
    (void)close(compilation->output);
    (void)close(compilation->errors);
    compilation->output = compilation->errors = -1;
}

Compilation *compilation_start(Arena *arena, const Translation *translation)
{
    Command command = {.arena = arena};
    Compilation *compilation = NEW(arena, Compilation);
    compilation->output = memory_file(&command, "", 0);
    compilation->errors = memory_file(&command, "", 0);
    size_t kept = command.files.count;
    arena_defer(arena, release, compilation);

    PUSH(arena, command.words, GAMUT_CLANG);
    /* Like libclang, it must not take the headers of a sysroot that is installed beside it. */
    add_words(&command, "-ccc-install-dir /usr/bin");
    EACH(argument, translation->arguments)
        PUSH(arena, command.words, *argument);
    add_words(&command,
              "--no-default-config -c -emit-llvm -o - -Xclang -disable-llvm-passes "
              "-Xclang -disable-lifetime-markers -Xclang -disable-llvm-verifier "
              "-gline-tables-only -fdebug-compilation-dir=/ -ffp-contract=off "
              "-fno-crash-diagnostics -fno-caret-diagnostics -fno-color-diagnostics -w "
              "-fno-sanitize-ignorelist -fsanitize-trap=all -fsanitize=shift-exponent,"
              "integer-divide-by-zero,array-bounds,float-cast-overflow,builtin,unreachable,"
              "vla-bound");
    add_words(&command, translation->wraps_signed
                            ? "-fwrapv"
                            : "-fsanitize=signed-integer-overflow,shift-base");
    add_overlay(&command, translation->unsaved);
    add_words(&command, "-xc");
    PUSH(arena, command.words, translation->path ? translation->path : "-");

    const char *text = translation->path ? "" : translation->text;
    spawn(&command, compilation, memory_file(&command, text, strlen(text)));
    for (size_t i = kept; i < command.files.count; i++)
        (void)close(command.files.items[i]);
    return compilation;
}

static const char *describe_failure(Arena *arena, int status, const char *errors)
{
    if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_NOT_RUN)
        return GAMUT_CLANG " cannot be run; install it";
    const char *error = strstr(errors, "error: ");
    if (!error)
        return "clang gave no code for the file";
    return string_format(arena, "clang gave no code for the file (%.*s)", (int)strcspn(error, "\n"),
                         error);
}

void compilation_finish(Arena *arena, Compilation *compilation)
{
    int status = wait_for(compilation);
    compilation->bitcode = contents(arena, compilation->output);
    if (status != 0 || !compilation->bitcode.size)
        compilation->failure =
            describe_failure(arena, status, contents(arena, compilation->errors).bytes);
    release(compilation);
}
