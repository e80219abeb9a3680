#include "c/read/spellings.h"

#include <string.h>

typedef struct Spelling {
    const char *name, *plain;
    bool takes_value; /* after `=` or in the next word */
} Spelling;

// clang-format off
static const Spelling spellings[] = {
    {"--define-macro", "-D", true}, {"--undefine-macro", "-U", true},
    {"--include", "-include", true}, {"--imacros", "-imacros", true},
    {"--include-directory", "-I", true}, {"--include-directory-after", "-idirafter", true},
    {"--include-prefix", "-iprefix", true}, {"--include-with-prefix", "-iwithprefix", true},
    {"--include-with-prefix-after", "-iwithprefix", true},
    {"--include-with-prefix-before", "-iwithprefixbefore", true},
    {"--embed-dir", "--embed-dir=", true}, {"--embed-directory", "--embed-dir=", true},
    {"--sysroot", "--sysroot=", true}, {"--target", "--target=", true},
    {"-triple", "--target=", true}, {"--std", "-std=", true}, {"--language", "-x", true},
    {"--machine", "-m", true}, {"--output", "-o", true}, {"--param", "--param=", true},
    {"--config", "--config=", true}, {"--for-linker", "-Wl,", true},
    {"--optimize", "-O", false}, {"--ansi", "-ansi", false}, {"--trigraphs", "-trigraphs", false},
    {"--no-standard-includes", "-nostdinc", false}, {"--include-barrier", "-I-", false},
    {"--traditional", "-traditional", false}, {"--traditional-cpp", "-traditional", false},
    {"-EB", "-mbig-endian", false}, {"-EL", "-mlittle-endian", false}, {"--", "--", false},
};
// clang-format on

static Strings unwrapped(Arena *arena, Strings flags)
{
    Strings words = {0};
    EACH(flag, flags) {
        if (string_starts_with(*flag, "-Wp,")) {
            char *rest = string_copy(arena, *flag + strlen("-Wp,"));
            while (rest)
                PUSH(arena, words, strsep(&rest, ","));
        } else if (string_starts_with(*flag, "-Xclang=")) {
            PUSH(arena, words, *flag + strlen("-Xclang="));
        } else if (!string_equal(*flag, "-Xclang") && !string_equal(*flag, "-Xpreprocessor")) {
            PUSH(arena, words, *flag);
        }
    }
    return words;
}

static const Spelling *find_spelling(const char *word)
{
    size_t size = strcspn(word, "=");
    for (const Spelling *each = spellings; each < spellings + COUNT_OF(spellings); each++)
        if (strlen(each->name) == size && string_starts_with(word, each->name))
            return each;
    return NULL;
}

/* GCC reads any other `--name` as `-fname`. */
static const char *by_default(Arena *arena, const char *word)
{
    if (string_starts_with(word, "--machine-"))
        return string_format(arena, "-m%s", word + strlen("--machine-"));
    return string_starts_with(word, "--") ? string_format(arena, "-f%s", word + 2) : word;
}

static bool hands_on_next_word(const char *word)
{
    return string_equal(word, "-Xlinker") || string_equal(word, "-Xassembler") ||
           string_equal(word, "-mllvm");
}

Strings plain_flags(Arena *arena, Strings flags)
{
    Strings words = unwrapped(arena, flags);
    Strings plain = {0};
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const Spelling *spelling = find_spelling(word);
        if (hands_on_next_word(word)) {
            i++;
        } else if (spelling) {
            const char *value = word + strlen(spelling->name);
            if (*value)
                value++;
            else if (spelling->takes_value && i + 1 < words.count)
                value = words.items[++i];
            PUSH(arena, plain, string_format(arena, "%s%s", spelling->plain, value));
        } else {
            PUSH(arena, plain, by_default(arena, word));
        }
    }
    return plain;
}
