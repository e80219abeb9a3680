#include "c/read/appendix.h"

#include <string.h>

#include "c/syntax.h"

/* The blank line ends a last line that has no line break or is continued. A file may include
 * itself. The rest of it may lean on what old compilers accept; clauses may not. */
static const char opening[] =
    "\n\n"
    "#if __INCLUDE_LEVEL__ == 0\n"
    "#pragma clang diagnostic ignored \"-Weverything\"\n"
    "#pragma clang diagnostic error \"-Wimplicit-function-declaration\"\n"
    "#pragma clang diagnostic error \"-Wimplicit-int\"\n"
    "#pragma clang diagnostic error \"-Wint-conversion\"\n"
    "#pragma clang diagnostic error \"-Wincompatible-pointer-types\"\n"
    "#pragma clang diagnostic ignored \"-Wincompatible-pointer-types-discards-qualifiers\"\n"
    "#pragma clang diagnostic error \"-Wpointer-integer-compare\"\n"
    "#pragma clang diagnostic error \"-Wcompare-distinct-pointer-types\"\n"
    "_Bool " C_FORALL "(long long, long long, long long, _Bool);\n"
    "_Bool " C_EXISTS "(long long, long long, long long, _Bool);\n"
    "#ifdef RAND_MAX\n"
    "static const long long " C_RAND_MAX " = RAND_MAX;\n"
    "#endif\n"
    "#undef result\n";

#define QUANTIFIER(callee)                                                                         \
    "(i, lo, hi, ...) ({ long long i = 0; " callee "(i, lo, hi, !!(__VA_ARGS__)); })"

/* The spec language's own words. Where `yields` is set, the file's macro of that name stays. */
static const struct {
    const char *name, *definition;
    bool yields;
} words[] = {
    {"true", " 1", true},
    {"false", " 0", true},
    {"NULL", " ((void *)0)", true},
    {"implies", "(a, ...) (!(a) || (__VA_ARGS__))", false},
    {"forall", QUANTIFIER(C_FORALL), false},
    {"exists", QUANTIFIER(C_EXISTS), false},
};

void appendix_define_words(Text *text, const WrittenSpec *spec)
{
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const char *name = words[i].name;
        if (strings_contain(spec->foreign_names, name))
            continue;
        text_format(text, "#pragma push_macro(\"%s\")\n", name);
        if (words[i].yields)
            text_format(text, "#ifndef %s\n#define %s%s\n#endif\n", name, name,
                        words[i].definition);
        else
            text_format(text, "#undef %s\n#define %s%s\n", name, name, words[i].definition);
    }
}

void appendix_undefine_words(Text *text, const WrittenSpec *spec)
{
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (!strings_contain(spec->foreign_names, words[i].name))
            text_format(text, "#pragma pop_macro(\"%s\")\n", words[i].name);
}

static size_t snippet_size(Snippet snippet)
{
    return snippet.place.end - snippet.place.start;
}

static void quote(Appendix *appendix, const char *before, Snippet snippet, const char *after)
{
    Text *text = &appendix->text;
    text_add(text, before);
    PUSH(text->arena, appendix->quotations, (Quotation){text->size, snippet});
    text_add_bytes(text, snippet.bytes, snippet_size(snippet));
    text_add(text, after);
}

static void write_body(Appendix *appendix, const WrittenSpec *spec)
{
    EACH(clause, spec->clauses) {
        if (clause->kind == CLAUSE_YIELDS_NAMED)
            quote(appendix, "", clause->expression, ";\n");
        else if (clause->kind == CLAUSE_RANDOM_VALUE || clause->kind == CLAUSE_GIVEN)
            quote(appendix, "(void)(", clause->expression, ");\n");
        else
            quote(appendix, "if (", clause->expression, ");\n");
        if (clause->extent.bytes)
            quote(appendix, clause->kind == CLAUSE_GIVEN ? "(void)(" : "if (", clause->extent,
                  ");\n");
    }
    EACH(field, spec->ignored) {
        quote(appendix, "((", field->type, " *)0)");
        quote(appendix, "->", field->name, ";\n");
    }
    EACH(component, spec->components)
        quote(appendix, "(void)", *component, ";\n");
}

static void write_scope(Appendix *appendix, size_t index)
{
    Draft *draft = &appendix->drafts.items[index];
    Text *text = &appendix->text;
    draft->start = text->size;
    text_add(text, draft->prologue ? draft->prologue : "");
    appendix_define_words(text, draft->written);
    text_format(text, "static void " SCOPE_PREFIX "%zu(%s)\n{\n", index, draft->parameters);
    write_body(appendix, draft->written);
    text_add(text, "}\n");
    appendix_undefine_words(text, draft->written);
    draft->end = text->size;
}

Appendix appendix_write(Arena *arena, Drafts drafts)
{
    Appendix appendix = {.text = {.arena = arena}, .drafts = drafts};
    if (!drafts.count)
        return appendix;
    text_add(&appendix.text, opening);
    for (size_t i = drafts.count; i-- > 0;)
        write_scope(&appendix, i);
    text_add(&appendix.text, "#endif\n");
    return appendix;
}

const Draft *appendix_draft_at(const Appendix *appendix, size_t offset)
{
    EACH(draft, appendix->drafts)
        if (draft->start <= offset && offset < draft->end)
            return draft;
    return NULL;
}

static size_t quotation_end(const Quotation *quotation)
{
    return quotation->start + snippet_size(quotation->snippet);
}

/* The number of quotations that start at or before `offset`. */
static size_t count_before(const Appendix *appendix, size_t offset)
{
    size_t low = 0;
    size_t high = appendix->quotations.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (appendix->quotations.items[middle].start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_one_line(const Appendix *appendix, size_t start, size_t end)
{
    return start >= end || !memchr(appendix->text.bytes + start, '\n', end - start);
}

Place appendix_place(const Appendix *appendix, size_t start, size_t end)
{
    size_t count = count_before(appendix, start);
    const Quotation *all = appendix->quotations.items;
    if (count > 0 && is_one_line(appendix, quotation_end(&all[count - 1]), start)) {
        const Quotation *quotation = &all[count - 1];
        size_t limit = quotation_end(quotation);
        start = start < limit ? start : limit;
        end = end < limit ? end : limit;
        return place_within(quotation->snippet.place, quotation->snippet.bytes,
                            start - quotation->start, end - start);
    }
    if (count < appendix->quotations.count && is_one_line(appendix, start, all[count].start))
        return all[count].snippet.place;
    const Draft *draft = appendix_draft_at(appendix, start);
    return draft ? draft->written->place : (Place){0};
}
