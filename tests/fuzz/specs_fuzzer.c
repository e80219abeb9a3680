/* Reads any bytes as C text with spec comments, and checks what later stages rely on. */
#include <assert.h>
#include <stdint.h>

#include "c/read/appendix.h"
#include "c/read/comments.h"
#include "c/read/nesting.h"

static void check_place(SourceFile source, Place place)
{
    assert(place.start <= place.end && place.end <= source.size);
    Place expected = place_within((Place){.line = 1, .column = 1}, source.bytes, place.start, 0);
    assert(place.line == expected.line && place.column == expected.column);
}

/* A snippet is the source's own text, with spaces for markers, and cannot leave its brackets. */
static void check_snippet(SourceFile source, Snippet snippet)
{
    check_place(source, snippet.place);
    size_t size = snippet.place.end - snippet.place.start;
    for (size_t i = 0; i < size; i++)
        assert(snippet.bytes[i] == ' ' ||
               snippet.bytes[i] == source.bytes[snippet.place.start + i]);

    int depth = 0;
    Lexer lexer = {snippet.bytes, snippet.bytes + size};
    for (Lexeme next = lexer_next(&lexer); next.kind != LEXEME_END; next = lexer_next(&lexer)) {
        depth += lexeme_is_one_of(next, "([{") - lexeme_is_one_of(next, ")]}");
        assert(depth >= 0 && next.kind != LEXEME_UNCLOSED && !lexeme_is(next, "#"));
    }
    assert(depth == 0);
}

static void check_appendix(Arena *arena, SourceFile source, WrittenSpec *spec)
{
    Draft draft = {.written = spec, .parameters = "void"};
    Appendix appendix = appendix_write(arena, (Drafts){&draft, 1, 1});
    EACH(quotation, appendix.quotations) {
        check_snippet(source, quotation->snippet);
        check_place(source, appendix_place(&appendix, quotation->start - 1, quotation->start));
        check_place(source, appendix_place(&appendix, quotation->start + 1, appendix.text.size));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Arena *arena = arena_new();
    SourceFile source = {"/input.c", (const char *)bytes, size};
    Remarks warnings = {0};
    WrittenSpecs specs = comments_read(arena, source.path, source, &warnings);
    assert(!specs.count || comments_mention_tag(source));
    Remark depth = nesting_check(arena, source.path, source);
    if (depth.message)
        check_place(source, depth.place);
    EACH(warning, warnings)
        check_place(source, warning->place);
    EACH(spec, specs) {
        check_place(source, (*spec)->place);
        if ((*spec)->fault.message)
            check_place(source, (*spec)->fault.place);
        else
            check_appendix(arena, source, *spec);
    }
    arena_free(arena);
    return 0;
}
