#include "c/read/attach.h"

#include <stdlib.h>
#include <string.h>

/* What is known of the code below one spec. */
typedef struct Claim {
    size_t reach; /* a declaration directly below the spec starts before this offset */
    bool is_taken, is_attached;
    unsigned taken_at; /* the offset of that declaration's name */
} Claim;

typedef struct Surveyor {
    Parse *parse;
    Arena *arena;
    Map claims; /* of an Input: one for each of its specs */
    Survey survey;
} Surveyor;

/* Skips a directive that may stand between a spec and its function: a pragma, or part of a
 * conditional that opens after the spec. */
static bool skip_directive(Lexer *lexer, int *depth)
{
    Lexeme name = lexer_next_code(lexer);
    if (lexeme_is(name, "if") || lexeme_is(name, "ifdef") || lexeme_is(name, "ifndef"))
        ++*depth;
    else if (*depth > 0 && lexeme_is(name, "endif"))
        --*depth;
    else if (!lexeme_is(name, "pragma") &&
             !(*depth > 0 && (lexeme_is(name, "else") || lexeme_is(name, "elif"))))
        return false;
    return true;
}

static size_t reach_of(const Input *input, const WrittenSpec *spec)
{
    const char *bytes = input->source.bytes;
    Lexer lexer = {bytes + spec->comment.end, bytes + input->source.size};
    Lexeme next = lexer_next_code(&lexer);
    if (spec->follows_code && next.line_breaks > 0)
        return 0;
    int depth = 0;
    while (next.kind != LEXEME_END && !lexeme_is_one_of(next, ";{}") &&
           (!lexeme_is(next, "#") || skip_directive(&lexer, &depth)))
        next = lexer_next_code(&lexer);
    return (size_t)(next.start - bytes);
}

static Claim *claims_of(Surveyor *surveyor, const Input *input)
{
    Claim *claims = map_get(&surveyor->claims, input);
    if (claims)
        return claims;
    claims = NEW_ARRAY(surveyor->arena, Claim, input->specs.count);
    for (size_t i = 0; i < input->specs.count; i++)
        claims[i].reach = reach_of(input, input->specs.items[i]);
    map_put(&surveyor->claims, input, claims);
    return claims;
}

static void note_scope(Surveyor *surveyor, CXCursor function)
{
    const char *name = cursor_name(surveyor->parse->unit->arena, function);
    if (!string_starts_with(name, SCOPE_PREFIX))
        return;
    size_t index = strtoul(name + strlen(SCOPE_PREFIX), NULL, 10);
    if (index < surveyor->parse->appendix.drafts.count)
        surveyor->survey.scopes[index] = function;
}

/* A typedef must spell out its parameters, since the clauses use their names. */
static bool takes_spec(Arena *arena, CXCursor declaration)
{
    return declaration.kind == CXCursor_FunctionDecl ||
           (declaration.kind == CXCursor_TypedefDecl &&
            clang_getNumArgTypes(cursor_function_type(declaration)) ==
                (int)cursor_parameters(arena, declaration).count);
}

/* A spec belongs to the first declaration in its reach, once for each inclusion of its file. */
static void offer(Surveyor *surveyor, const Input *input, CXCursor declaration, unsigned name)
{
    unsigned start = 0;
    clang_getExpansionLocation(clang_getRangeStart(clang_getCursorExtent(declaration)), NULL, NULL,
                               NULL, &start);
    Claim *claim = claims_of(surveyor, input);
    for (size_t i = 0; i < input->specs.count; i++, claim++) {
        WrittenSpec *spec = input->specs.items[i];
        if (name < spec->comment.end || start >= claim->reach)
            continue;
        if (claim->is_taken && (input->inclusions == 1 || claim->taken_at != name))
            continue;
        claim->is_taken = true;
        claim->taken_at = name;
        if (takes_spec(surveyor->arena, declaration)) {
            claim->is_attached = true;
            PUSH(surveyor->arena, surveyor->survey.attachments, (Attachment){spec, declaration});
        }
    }
}

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Surveyor *surveyor = data;
    if (cursor.kind != CXCursor_FunctionDecl && cursor.kind != CXCursor_VarDecl &&
        cursor.kind != CXCursor_TypedefDecl)
        return CXChildVisit_Continue;

    CXFile file = NULL;
    unsigned name = 0;
    clang_getExpansionLocation(clang_getCursorLocation(cursor), &file, NULL, NULL, &name);
    const Input *input = parse_input(surveyor->parse, file);
    if (input && name >= input->source.size)
        note_scope(surveyor, cursor);
    else if (input && input->specs.count)
        offer(surveyor, input, cursor, name);
    return CXChildVisit_Continue;
}

static bool is_skipped(Parse *parse, const Input *input, const WrittenSpec *spec)
{
    CXSourceRangeList *skipped = clang_getSkippedRanges(parse->tree, input->file);
    bool is_inside = false;
    for (unsigned i = 0; i < skipped->count && !is_inside; i++) {
        CXSourceRange range = skipped->ranges[i];
        Place place = parse_place(parse, clang_getRangeStart(range), clang_getRangeEnd(range));
        is_inside = place.start < spec->comment.start && spec->comment.start < place.end;
    }
    clang_disposeSourceRangeList(skipped);
    return is_inside;
}

static void note_leftovers(Surveyor *surveyor, const Input *input)
{
    Survey *survey = &surveyor->survey;
    const Claim *claims = claims_of(surveyor, input);
    for (size_t i = 0; i < input->specs.count; i++) {
        WrittenSpec *spec = input->specs.items[i];
        if (claims[i].is_attached)
            continue;
        WrittenSpecs *list =
            is_skipped(surveyor->parse, input, spec) ? &survey->skipped : &survey->strays;
        PUSH(surveyor->arena, *list, spec);
    }
}

Survey attach_specs(Parse *parse)
{
    Arena *arena = parse->unit->arena;
    Surveyor surveyor = {.parse = parse, .arena = arena, .claims = {.arena = arena}};
    size_t count = parse->appendix.drafts.count;
    surveyor.survey.scopes = NEW_ARRAY(arena, CXCursor, count);
    for (size_t i = 0; i < count; i++)
        surveyor.survey.scopes[i] = clang_getNullCursor();

    clang_visitChildren(clang_getTranslationUnitCursor(parse->tree), visit, &surveyor);
    EACH(input, parse->inputs)
        if ((*input)->inclusions && (*input)->specs.count)
            note_leftovers(&surveyor, *input);
    return surveyor.survey;
}
