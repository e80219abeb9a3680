#include "c/read/flags.h"

#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "core/source.h"

typedef enum Treatment {
    KEEP,      /* the flag as a whole */
    JOINED,    /* any flag that starts so */
    PROCESSOR, /* likewise, and dropped if clang refuses it */
    VALUE,     /* from here on, a value follows in the same word or the next */
    PATH,
    HEADER,
    STANDARD,
    LANGUAGE,
    DROP_VALUE,
} Treatment;

typedef struct Rule {
    const char *flag;
    Treatment treatment;
} Rule;

/* The first rule that matches applies. A flag that matches none is dropped. */
// clang-format off
static const Rule rules[] = {
    {"-include-pch", DROP_VALUE}, {"-o", DROP_VALUE}, {"-MF", DROP_VALUE}, {"-MT", DROP_VALUE},
    {"-MQ", DROP_VALUE}, {"-MJ", DROP_VALUE}, {"-Xlinker", DROP_VALUE}, {"-mllvm", DROP_VALUE},
    {"-Xassembler", DROP_VALUE}, {"-isystem-after", DROP_VALUE},

    {"-D", VALUE}, {"-U", VALUE}, {"-target", VALUE}, {"--target=", JOINED},
    {"-I", PATH}, {"-iquote", PATH}, {"-isystem", PATH}, {"-idirafter", PATH},
    {"-isysroot", PATH}, {"--sysroot", PATH}, {"-include", HEADER}, {"-imacros", HEADER},
    {"-std=", STANDARD}, {"--std", STANDARD}, {"-x", LANGUAGE},

    {"-ansi", KEEP}, {"-nostdinc", KEEP}, {"-undef", KEEP}, {"-trigraphs", KEEP},
    {"-pthread", KEEP}, {"-m32", KEEP}, {"-m64", KEEP}, {"-mx32", KEEP}, {"-mms-bitfields", KEEP},
    {"-fsigned-char", KEEP}, {"-fno-signed-char", KEEP}, {"-funsigned-char", KEEP},
    {"-fno-unsigned-char", KEEP}, {"-fshort-enums", KEEP}, {"-fno-short-enums", KEEP},
    {"-fshort-wchar", KEEP}, {"-fno-short-wchar", KEEP}, {"-fms-extensions", KEEP},
    {"-fgnu89-inline", KEEP}, {"-ffreestanding", KEEP}, {"-fhosted", KEEP}, {"-fblocks", KEEP},
    {"-fno-asm", KEEP}, {"-fpack-struct", JOINED},

    {"-march=", PROCESSOR}, {"-mcpu=", PROCESSOR}, {"-mfpu=", PROCESSOR}, {"-msse", PROCESSOR},
    {"-mssse", PROCESSOR}, {"-mavx", PROCESSOR}, {"-mbmi", PROCESSOR}, {"-mfma", PROCESSOR},
    {"-maes", PROCESSOR}, {"-mpopcnt", PROCESSOR}, {"-mthumb", PROCESSOR},
    {"-mfloat-abi=", PROCESSOR},
};
// clang-format on

typedef struct Filter {
    Arena *arena;
    const Request *request;
    const char *directory;
    Flags flags;
} Filter;

static void keep(Filter *filter, const char *argument)
{
    PUSH(filter->arena, filter->flags.arguments, argument);
}

/* The flags, with those that are handed on to the preprocessor or to clang itself set free. */
static Strings unwrapped(Arena *arena, Strings flags)
{
    Strings words = {0};
    EACH(flag, flags) {
        if (string_starts_with(*flag, "-Wp,")) {
            char *rest = string_copy(arena, *flag + strlen("-Wp,"));
            while (rest)
                PUSH(arena, words, strsep(&rest, ","));
        } else if (!string_equal(*flag, "-Xclang") && !string_equal(*flag, "-Xpreprocessor")) {
            PUSH(arena, words, *flag);
        }
    }
    return words;
}

static const Rule *find_rule(const char *flag)
{
    for (const Rule *rule = rules; rule < rules + COUNT_OF(rules); rule++)
        if (rule->treatment == KEEP ? string_equal(flag, rule->flag)
                                    : string_starts_with(flag, rule->flag))
            return rule;
    return NULL;
}

/* Goes round the driver, which would prefer a precompiled header beside the named one. */
static void keep_header(Filter *filter, const char *flag, const char *name)
{
    const char *path = source_absolute_path(filter->arena, filter->directory, name);
    bool is_here = source_overlay(filter->request, path) || access(path, F_OK) == 0;
    keep(filter, "-Xclang");
    keep(filter, flag);
    keep(filter, "-Xclang");
    keep(filter, is_here ? path : name);
}

static void keep_standard(Filter *filter, const char *name)
{
    if (strstr(name, "++"))
        filter->flags.refusal =
            string_format(filter->arena, "-std=%s asks for C++, and Gamut reads only C", name);
    else if (string_ends_with(name, "23")) /* clang 17 knows it only by its earlier name */
        keep(filter, string_starts_with(name, "gnu") ? "-std=gnu2x" : "-std=c2x");
    else
        keep(filter, string_format(filter->arena, "-std=%s", name));
}

static void apply(Filter *filter, const Rule *rule, const char *value)
{
    if (string_starts_with(rule->flag, "--") && *value == '=')
        value++;
    if (rule->treatment == VALUE || rule->treatment == PATH) {
        bool is_path = rule->treatment == PATH && *value != '=';
        keep(filter, rule->flag);
        value = is_path ? source_absolute_path(filter->arena, filter->directory, value) : value;
        keep(filter, value);
        if (is_path && !strstr(rule->flag, "sysroot"))
            PUSH(filter->arena, filter->flags.directories, value);
    } else if (rule->treatment == HEADER) {
        keep_header(filter, rule->flag, value);
    } else if (rule->treatment == STANDARD) {
        keep_standard(filter, value);
    } else if (rule->treatment == LANGUAGE && string_starts_with(value, "c++")) {
        filter->flags.refusal = "-x c++ asks for C++, and Gamut reads only C";
    }
}

/* The flags that change a program's meaning and not how clang parses it. */
static void note_meaning(Flags *flags, const char *flag)
{
    if (string_equal(flag, "-fwrapv") || string_equal(flag, "-fno-strict-overflow"))
        flags->signed_overflow_wraps = true;
    if (string_equal(flag, "-fno-wrapv") || string_equal(flag, "-ftrapv"))
        flags->signed_overflow_wraps = false;
    if (string_equal(flag, "-funsigned-bitfields") || string_equal(flag, "-fno-signed-bitfields"))
        flags->refusal = "the flags make plain bit-fields unsigned, which clang cannot follow";
}

/* On Debian the 64-bit headers of x86 serve -m32 too, but for one list of missing functions. So a
 * check needs no 32-bit development files. */
static void lend_host_headers(Filter *filter)
{
    static const char host[] = "/usr/include/x86_64-linux-gnu";
    if (!strings_contain(filter->flags.arguments, "-m32") ||
        strings_contain(filter->flags.arguments, "-nostdinc") ||
        access("/usr/include/gnu/stubs-32.h", F_OK) == 0 || access(host, F_OK) != 0)
        return;
    keep(filter, "-idirafter");
    keep(filter, host);
    PUSH(filter->arena, filter->flags.headers,
         (SourceFile){string_format(filter->arena, "%s/gnu/stubs-32.h", host), "", 0});
}

static void keep_own_arguments(Filter *filter)
{
    /* With no warnings, clang also takes the implicit declarations and conversions that GCC does.
     * glibc is kept from putting builtins and tables in the place of its functions. */
    static const char *const own[] = {"-D__GAMUT__=1",   "-U_FORTIFY_SOURCE", "-D__NO_CTYPE=1",
                                      "-Wno-everything", "-ferror-limit=0",   "-xc"};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        keep(filter, own[i]);
    if (filter->request->header_directory) {
        keep(filter, "-idirafter");
        keep(filter, source_absolute_path(filter->arena, NULL, filter->request->header_directory));
    }
}

Flags flags_filter(Arena *arena, const Request *request)
{
    const char *directory = request->directory ? request->directory : ".";
    Filter filter = {
        arena, request, source_absolute_path(arena, NULL, directory), {.refusal = NULL}};
    Strings words = unwrapped(arena, request->flags);
    for (size_t i = 0; i < words.count; i++) {
        const char *flag = words.items[i];
        const Rule *rule = find_rule(flag);
        if (!rule)
            note_meaning(&filter.flags, flag);
        else if (rule->treatment == PROCESSOR)
            PUSH(arena, filter.flags.processor, flag);
        else if (rule->treatment < VALUE)
            keep(&filter, flag);
        else if (flag[strlen(rule->flag)])
            apply(&filter, rule, flag + strlen(rule->flag));
        else if (i + 1 < words.count)
            apply(&filter, rule, words.items[++i]);
    }
    keep_own_arguments(&filter);
    lend_host_headers(&filter);
    return filter.flags;
}
