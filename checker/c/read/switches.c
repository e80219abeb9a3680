#include "c/read/switches.h"

#include <fnmatch.h>
#include <string.h>

#include "base/text.h"

static bool matches(const char *patterns, const char *word)
{
    enum { LONGEST_PATTERN = 48 };
    char pattern[LONGEST_PATTERN];
    for (size_t size; (size = strcspn(patterns, " ")); patterns += size + (patterns[size] == ' ')) {
        *(char *)mempcpy(pattern, patterns, size) = '\0';
        if (fnmatch(pattern, word, 0) == 0)
            return true;
    }
    return false;
}

/* Whether one of the patterns `on` matches a word, and none of `off` matches that or a later one.
 */
static bool is_on(Strings words, const char *on, const char *off)
{
    bool state = false;
    EACH(word, words)
        state = !matches(off, *word) && (state || matches(on, *word));
    return state;
}

static void add_latent(Arena *arena, Strings words, Flags *flags)
{
    static const struct {
        const char *on, *off;
        Latent latent;
    } switches[] = {
        {"-O*", "-O0", {"__OPTIMIZE__", "-D__OPTIMIZE__"}},
        {"-O[sz]", "-O -O[!sz]*", {"__OPTIMIZE_SIZE__", "-D__OPTIMIZE_SIZE__"}},
        {"-ffast-math -Ofast -ffp-model=fast",
         "-fno-fast-math",
         {"__FAST_MATH__", "-D__FAST_MATH__"}},
        {"-ffinite-math-only -ffast-math -Ofast",
         "-fno-finite-math-only -fno-fast-math",
         {"__FINITE_MATH_ONLY__", "-D__FINITE_MATH_ONLY__=1"}},
        {"-fno-math-errno -ffast-math -Ofast",
         "-fmath-errno -fno-fast-math",
         {"__NO_MATH_ERRNO__", "-D__NO_MATH_ERRNO__"}},
        {"-fexceptions", "-fno-exceptions", {"__EXCEPTIONS", "-D__EXCEPTIONS"}},
        {"-fopenmp -fopenmp=*", "-fno-openmp", {"_OPENMP", "-D_OPENMP=201511"}},
        {"-fsanitize=*address*",
         "-fno-sanitize=*address* -fno-sanitize=all",
         {"__SANITIZE_ADDRESS__ address_sanitizer",
          "-D__SANITIZE_ADDRESS__ -Xclang -fsanitize=address -Xclang -disable-llvm-passes"}},
        {"-fsanitize=*thread*",
         "-fno-sanitize=*thread* -fno-sanitize=all",
         {"__SANITIZE_THREAD__ thread_sanitizer",
          "-D__SANITIZE_THREAD__ -Xclang -fsanitize=thread -Xclang -disable-llvm-passes"}},
        {"-fsanitize=*memory*",
         "-fno-sanitize=*memory* -fno-sanitize=all",
         {"memory_sanitizer", "-Xclang -fsanitize=memory -Xclang -disable-llvm-passes"}},
        {"-fsanitize=*undefined*",
         "-fno-sanitize=*undefined* -fno-sanitize=all",
         {"undefined_behavior_sanitizer", "-Xclang -fsanitize=unreachable"}},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        if (is_on(words, switches[i].on, switches[i].off))
            PUSH(arena, flags->latent, switches[i].latent);
    if (is_on(words, "-O*", "-O0") && !is_on(words, "-fno-inline", "-finline"))
        PUSH(arena, flags->latent, (Latent){"__NO_INLINE__", "-U__NO_INLINE__"});
}

static const char *refusal_of(Strings words)
{
    static const struct {
        const char *on, *off, *refusal;
    } switches[] = {
        {"-funsigned-bitfields -fno-signed-bitfields", "-fsigned-bitfields -fno-unsigned-bitfields",
         "the flags make plain bit-fields unsigned, which clang cannot follow"},
        {"-fsso-struct=*", "-fsso-struct=native",
         "-fsso-struct sets the byte order of structs, which clang cannot follow"},
        {"-fshort-double", "-fno-short-double",
         "-fshort-double changes a type in a way that clang cannot follow"},
        {"-fwide-exec-charset=*", "*=UTF-32 *=UTF-32LE",
         "-fwide-exec-charset changes wide literals in a way that clang cannot follow"},
        {"-fexec-charset=IBM* -fexec-charset=EBCDIC* -fexec-charset=[Cc][Pp][015][034]* "
         "-fexec-charset=UTF-[13]*",
         "-fexec-charset=UTF-8",
         "-fexec-charset changes the codes of characters, which clang cannot follow"},
        {"-traditional -traditional-cpp", "",
         "-traditional asks for a preprocessor that clang lacks"},
        {"-fpreprocessed", "-fno-preprocessed",
         "-fpreprocessed turns macros off, which clang cannot follow"},
        {"-I-", "", "-I- splits the search for headers, which clang cannot follow; use -iquote"},
        {"--config=*", "", "the file of --config is not found; give its path"},
        {"-frandomize-layout-seed*", "",
         "the flags shuffle the members of structs, which Gamut cannot follow"},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        if (is_on(words, switches[i].on, switches[i].off))
            return switches[i].refusal;
    if (is_on(words, "-include-pch", "") && !is_on(words, "-include -include[!-]*", ""))
        return "a precompiled header cannot be read; name its source with -include too";
    return NULL;
}

static void add_meaning(Strings words, Flags *flags)
{
    flags->signed_overflow_wraps =
        is_on(words, "-fwrapv -fno-strict-overflow", "-fno-wrapv -fstrict-overflow -ftrapv");
    flags->merges_tentative_definitions = is_on(words, "-fcommon", "-fno-common");
    flags->zeroes_locals =
        is_on(words, "-ftrivial-auto-var-init=zero -fhardened", "-ftrivial-auto-var-init=[!z]*");
    flags->fills_locals =
        is_on(words, "-ftrivial-auto-var-init=pattern", "-ftrivial-auto-var-init=[!p]*");
    flags->has_loose_floats =
        is_on(words, "-ffast-math -Ofast -ffp-model=fast", "-fno-fast-math") ||
        is_on(words, "-ffinite-math-only -fno-honor-nans -fno-honor-infinities",
              "-fno-finite-math-only") ||
        is_on(words,
              "-funsafe-math-optimizations -fassociative-math -freciprocal-math -fno-signed-zeros "
              "-fapprox-func",
              "-fno-unsafe-math-optimizations") ||
        is_on(words,
              "-mfpmath=*387* -mfpmath=both -mdaz-ftz -fdenormal-fp-math=p* -ffp-eval-method=[de]*",
              "-mfpmath=sse");
    if (is_on(words, "-fexec-charset=*", "-fexec-charset=[Uu][Tt][Ff]*8"))
        flags->charset = "-fexec-charset";
    if (is_on(words, "-finput-charset=*", "-finput-charset=[Uu][Tt][Ff]*8"))
        flags->charset = "-finput-charset";
}

void switches_apply(Arena *arena, Strings words, Flags *flags)
{
    add_latent(arena, words, flags);
    add_meaning(words, flags);
    flags->refusal = flags->refusal ? flags->refusal : refusal_of(words);
    if (flags->signed_overflow_wraps)
        PUSH(arena, flags->arguments, "-fwrapv");
    if (flags->merges_tentative_definitions)
        PUSH(arena, flags->arguments, "-fcommon");
    if (flags->zeroes_locals)
        PUSH(arena, flags->arguments, "-ftrivial-auto-var-init=zero");
    if (is_on(words, "-fsingle-precision-constant", "-fno-single-precision-constant")) {
        PUSH(arena, flags->arguments, "-Xclang");
        PUSH(arena, flags->arguments, "-cl-single-precision-constant");
    }
}
