#include "c/read/flags.h"

#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "c/read/spellings.h"
#include "c/read/switches.h"
#include "core/source.h"

typedef enum Treatment {
    KEEP,      /* the flag as a whole */
    TOGGLE,    /* likewise, and its opposite with `no-` */
    JOINED,    /* any flag that starts so */
    PROCESSOR, /* likewise, and dropped if clang refuses it */
    DROP,
    VALUE, /* from here on, a value follows in the same word or the next */
    PATH,
    HEADERS_PATH,
    PREFIX,
    PREFIXED_PATH,
    HEADER,
    STANDARD,
    LANGUAGE,
    DROP_VALUE,
} Treatment;

typedef struct Rule {
    const char *flag;
    Treatment treatment;
} Rule;

/* The first rule that matches a plain flag applies. One that matches none is a switch, or bears
 * only on warnings, optimisation, debugging or linking. */
// clang-format off
static const Rule rules[] = {
    {"-include-pch", DROP_VALUE}, {"-o", DROP_VALUE}, {"-MF", DROP_VALUE}, {"-MT", DROP_VALUE},
    {"-MQ", DROP_VALUE}, {"-MJ", DROP_VALUE}, {"-isystem-after", DROP_VALUE}, {"-I-", DROP},

    {"-D", VALUE}, {"-U", VALUE}, {"-target", VALUE}, {"--target=", JOINED},
    {"-I", HEADERS_PATH}, {"-iquote", HEADERS_PATH}, {"-isystem", HEADERS_PATH},
    {"-idirafter", HEADERS_PATH}, {"-iprefix", PREFIX}, {"-iwithprefixbefore", PREFIXED_PATH},
    {"-iwithprefix", PREFIXED_PATH}, {"-iwithsysroot", VALUE}, {"-isysroot", PATH},
    {"--sysroot=", PATH}, {"--embed-dir=", PATH}, {"-include", HEADER}, {"-imacros", HEADER},
    {"-nostdinc", KEEP}, {"-nostdlibinc", KEEP}, {"-nobuiltininc", KEEP},

    {"-std=", STANDARD}, {"-x", LANGUAGE}, {"-ansi", KEEP}, {"-undef", KEEP}, {"-pthread", KEEP},
    {"-trigraphs", KEEP}, {"-ftrigraphs", TOGGLE}, {"-fdigraphs", TOGGLE}, {"-fasm", TOGGLE},
    {"-fms-extensions", TOGGLE}, {"-fms-compatibility", TOGGLE}, {"-fdeclspec", TOGGLE},
    {"-fgnu89-inline", TOGGLE}, {"-fgnu-keywords", TOGGLE}, {"-fblocks", TOGGLE},
    {"-fdollars-in-identifiers", TOGGLE}, {"-fgnuc-version=", JOINED},
    {"-fms-compatibility-version=", JOINED}, {"-fmsc-version=", JOINED}, {"-ffreestanding", KEEP},
    {"-fhosted", KEEP}, {"-fbuiltin", TOGGLE}, {"-fno-builtin-", JOINED},

    {"-fsigned-char", TOGGLE}, {"-funsigned-char", TOGGLE}, {"-fshort-enums", TOGGLE},
    {"-fshort-wchar", TOGGLE}, {"-fpack-struct", TOGGLE}, {"-fpack-struct=", JOINED},
    {"-mms-bitfields", TOGGLE}, {"-m16", KEEP}, {"-m32", KEEP}, {"-m64", KEEP}, {"-mx32", KEEP},
    {"-mbig-endian", KEEP}, {"-mlittle-endian", KEEP}, {"-mbig", KEEP}, {"-mlittle", KEEP},
    {"-mabi=", JOINED}, {"-mlong-double-", JOINED}, {"-mdouble=", JOINED}, {"-mint8", KEEP},
    {"-malign-double", KEEP}, {"-mstructure-size-boundary=", JOINED},

    {"-module", DROP}, {"-mmlir", DROP}, {"-meabi", DROP}, {"-mthread-model", DROP},
    {"-main-file-name", DROP}, {"-mllvm", DROP}, {"-migrate", DROP}, {"-mtune=", DROP},
    {"-m", PROCESSOR}, {"-fPIC", PROCESSOR}, {"-fpic", PROCESSOR}, {"-fPIE", PROCESSOR},
    {"-fpie", PROCESSOR}, {"-fno-PI", PROCESSOR}, {"-fno-pi", PROCESSOR},
    {"-fstack-protector", PROCESSOR}, {"-fno-stack-protector", PROCESSOR},
    {"-fcf-protection", PROCESSOR}, {"-fstrict-flex-arrays=", PROCESSOR},
};
// clang-format on

typedef struct Filter {
    Arena *arena;
    const Request *request;
    const char *directory;
    const char *prefix; /* of the latest -iprefix */
    Flags flags;
} Filter;

static void keep(Filter *filter, const char *argument)
{
    PUSH(filter->arena, filter->flags.arguments, argument);
}

static bool is_opposite(const char *flag, const char *positive)
{
    return strncmp(flag, positive, 2) == 0 && string_starts_with(flag + 2, "no-") &&
           string_equal(flag + strlen("-fno-"), positive + 2);
}

static bool applies(const Rule *rule, const char *flag)
{
    if (rule->treatment > TOGGLE)
        return string_starts_with(flag, rule->flag);
    return string_equal(flag, rule->flag) ||
           (rule->treatment == TOGGLE && is_opposite(flag, rule->flag));
}

static const Rule *find_rule(const char *flag)
{
    for (const Rule *rule = rules; rule < rules + COUNT_OF(rules); rule++)
        if (applies(rule, flag))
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

/* A path that starts with `=` lies in the system's root. */
static const char *keep_path(Filter *filter, const char *flag, const char *path)
{
    path = *path == '=' ? path : source_absolute_path(filter->arena, filter->directory, path);
    if (string_ends_with(flag, "=")) {
        keep(filter, string_format(filter->arena, "%s%s", flag, path));
    } else {
        keep(filter, flag);
        keep(filter, path);
    }
    return path;
}

static void keep_headers_path(Filter *filter, const char *flag, const char *path)
{
    path = keep_path(filter, flag, path);
    if (*path == '/')
        PUSH(filter->arena, filter->flags.directories, path);
}

static void apply(Filter *filter, const Rule *rule, const char *value)
{
    switch (rule->treatment) {
    case VALUE:
        keep(filter, rule->flag);
        keep(filter, value);
        break;
    case PATH:
        (void)keep_path(filter, rule->flag, value);
        break;
    case HEADERS_PATH:
        keep_headers_path(filter, rule->flag, value);
        break;
    case PREFIX:
        filter->prefix = value;
        break;
    case PREFIXED_PATH:
        keep_headers_path(filter, string_ends_with(rule->flag, "before") ? "-I" : "-idirafter",
                          string_format(filter->arena, "%s%s", filter->prefix, value));
        break;
    case HEADER:
        keep_header(filter, rule->flag, value);
        break;
    case STANDARD:
        keep_standard(filter, value);
        break;
    case LANGUAGE:
        if (string_starts_with(value, "c++"))
            filter->flags.refusal = "-x c++ asks for C++, and Gamut reads only C";
        break;
    default:
        break;
    }
}

static void follow(Filter *filter, Strings words)
{
    Strings switches = {0};
    for (size_t i = 0; i < words.count; i++) {
        const char *flag = words.items[i];
        const Rule *rule = find_rule(flag);
        PUSH(filter->arena, switches, flag);
        if (!rule || rule->treatment == DROP)
            continue;
        if (rule->treatment == PROCESSOR)
            PUSH(filter->arena, filter->flags.processor, flag);
        else if (rule->treatment < VALUE)
            keep(filter, flag);
        else if (flag[strlen(rule->flag)])
            apply(filter, rule, flag + strlen(rule->flag));
        else if (i + 1 < words.count)
            apply(filter, rule, words.items[++i]);
    }
    switches_apply(filter->arena, switches, &filter->flags);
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
        arena, request, source_absolute_path(arena, NULL, directory), "", {.refusal = NULL}};
    follow(&filter, plain_flags(arena, request->flags));
    keep_own_arguments(&filter);
    lend_host_headers(&filter);
    return filter.flags;
}
