#include "c/read/parse.h"

#include "c/read/comments.h"
#include "c/read/toolchain.h"
#include "core/source.h"

static void release(void *resource)
{
    Parse *parse = resource;
    clang_disposeTranslationUnit(parse->tree);
    clang_disposeIndex(parse->index);
}

/* A near miss in a system header is nothing that the user can mend. */
static Input *add_input(Parse *parse, SourceFile source, const char *name, bool is_system)
{
    Unit *unit = parse->unit;
    Input *input = NEW(unit->arena, Input);
    *input = (Input){.source = source, .name = name, .is_system = is_system};
    Remarks unheard = {0};
    if (!is_system || comments_mention_tag(source))
        input->specs =
            comments_read(unit->arena, name, source, is_system ? &unheard : &unit->warnings);
    PUSH(unit->arena, parse->inputs, input);
    PUSH(unit->arena, unit->inputs, source);
    return input;
}

Parse *parse_new(Unit *unit, SourceFile source, Flags flags)
{
    Parse *parse = NEW(unit->arena, Parse);
    *parse = (Parse){.unit = unit, .flags = flags, .index = clang_createIndex(0, 0)};
    arena_defer(unit->arena, release, parse);
    add_input(parse, source, unit->request.path, false);
    return parse;
}

Input *parse_input(Parse *parse, CXFile file)
{
    Input *known = file ? map_get(&parse->input_of_file, file) : NULL;
    if (known || !file)
        return known;
    EACH(input, parse->inputs)
        if ((*input)->inclusions && clang_File_isEqual((*input)->file, file)) {
            map_put(&parse->input_of_file, file, *input);
            return *input;
        }
    return NULL;
}

static Input *find_header(Parse *parse, CXFile file)
{
    Arena *arena = parse->unit->arena;
    const char *path =
        source_absolute_path(arena, NULL, take_string(parse->unit->arena, clang_getFileName(file)));
    EACH(input, parse->inputs)
        if (string_equal((*input)->source.path, path))
            return *input;

    size_t size = 0;
    const char *bytes = clang_getFileContents(parse->tree, file, &size);
    SourceFile source = {path, bytes ? string_slice(arena, bytes, size) : "", bytes ? size : 0};
    CXSourceLocation start = clang_getLocationForOffset(parse->tree, file, 0);
    return add_input(parse, source, path, clang_Location_isInSystemHeader(start));
}

static void note_inclusion(CXFile file, CXSourceLocation *stack, unsigned depth, CXClientData data)
{
    (void)stack;
    (void)depth;
    Parse *parse = data;
    Input *input = parse_input(parse, file);
    if (!input)
        input = find_header(parse, file);
    map_put(&parse->input_of_file, file, input);
    input->file = file;
    input->inclusions++;
}

/* Adds a file unless one that was added earlier has its path. */
static void add_unsaved(Arena *arena, SourceFiles *files, size_t rivals, SourceFile source)
{
    for (size_t i = 0; i < rivals; i++)
        if (string_equal(files->items[i].path, source.path))
            return;
    PUSH(arena, *files, (SourceFile){source.path, source.size ? source.bytes : "", source.size});
}

/* Each run sees the bytes that the first one read, whatever happens on disk meanwhile. */
SourceFiles parse_unsaved_files(Parse *parse, const char *appendix)
{
    Arena *arena = parse->unit->arena;
    const Request *request = &parse->unit->request;
    SourceFile own = parse->inputs.items[0]->source;
    EACH(marked, parse->marked)
        if (string_equal(marked->path, own.path))
            own = *marked;
    Text text = {.arena = arena};
    text_add_bytes(&text, own.bytes, own.size);
    text_add(&text, appendix);

    SourceFiles files = {0};
    add_unsaved(arena, &files, 0, (SourceFile){own.path, text_string(&text), text.size});
    EACH(marked, parse->marked)
        add_unsaved(arena, &files, 1, *marked);
    EACH(input, parse->inputs)
        if (!(*input)->is_system)
            add_unsaved(arena, &files, files.count, (*input)->source);

    size_t rivals = files.count;
    const SourceFile *own_overlay = source_overlay(request, own.path);
    EACH(overlay, request->overlays)
        if (overlay != own_overlay)
            add_unsaved(arena, &files, rivals, *overlay);
    EACH(header, parse->flags.headers)
        add_unsaved(arena, &files, rivals, *header);
    return files;
}

static bool run_clang(Parse *parse, SourceFiles sources, Strings processor)
{
    Arena *arena = parse->unit->arena;
    VECTOR(struct CXUnsavedFile) files = {0};
    EACH(source, sources)
        PUSH(arena, files, (struct CXUnsavedFile){source->path, source->bytes, source->size});
    Strings arguments = VECTOR_COPY(arena, processor);
    EACH(argument, parse->flags.arguments)
        PUSH(arena, arguments, *argument);
    const char *resources = toolchain_resources(arena);
    if (resources)
        PUSH(arena, arguments, string_format(arena, "-resource-dir=%s", resources));

    clang_disposeTranslationUnit(parse->tree);
    parse->tree = NULL;
    enum CXErrorCode code = clang_parseTranslationUnit2(
        parse->index, files.items[0].Filename, arguments.items, (int)arguments.count, files.items,
        (unsigned)files.count, CXTranslationUnit_DetailedPreprocessingRecord, &parse->tree);
    return code == CXError_Success;
}

static bool has_error_in_arguments(CXTranslationUnit tree)
{
    if (!clang_getNumDiagnostics(tree))
        return false;
    CXDiagnostic first = clang_getDiagnostic(tree, 0);
    bool has_place =
        !clang_equalLocations(clang_getDiagnosticLocation(first), clang_getNullLocation());
    clang_disposeDiagnostic(first);
    return !has_place;
}

/* The flags for the processor that clang knows, as an empty file shows. */
static Strings known_processor_flags(Parse *parse)
{
    SourceFile empty = {parse->inputs.items[0]->source.path, "", 0};
    Strings known = {0};
    EACH(flag, parse->flags.processor) {
        PUSH(parse->unit->arena, known, *flag);
        if (!run_clang(parse, (SourceFiles){&empty, 1, 1}, known) ||
            has_error_in_arguments(parse->tree))
            known.count--;
    }
    return known;
}

bool parse_run(Parse *parse, Drafts drafts)
{
    Arena *arena = parse->unit->arena;
    parse->appendix = appendix_write(arena, drafts);
    SourceFiles files = parse_unsaved_files(parse, text_string(&parse->appendix.text));
    bool has_run = run_clang(parse, files, parse->flags.processor);
    if (parse->flags.processor.count && (!has_run || has_error_in_arguments(parse->tree))) {
        parse->flags.processor = known_processor_flags(parse);
        has_run = run_clang(parse, files, parse->flags.processor);
    }

    parse->input_of_file = (Map){.arena = arena};
    EACH(input, parse->inputs)
        (*input)->inclusions = 0;
    if (has_run)
        clang_getInclusions(parse->tree, note_inclusion, parse);
    return has_run;
}

static bool is_in_appendix(const Parse *parse, const Input *input, size_t offset)
{
    return input == parse->inputs.items[0] && offset > input->source.size;
}

Place parse_place(Parse *parse, CXSourceLocation start, CXSourceLocation end)
{
    CXFile file = NULL;
    CXFile end_file = NULL;
    Place place = {0};
    unsigned first = 0;
    unsigned last = 0;
    clang_getFileLocation(start, &file, &place.line, &place.column, &first);
    clang_getFileLocation(end, &end_file, NULL, NULL, &last);
    const Input *input = parse_input(parse, file);
    if (!input)
        return (Place){.file = parse->unit->request.path};

    place.file = input->name;
    place.start = first;
    place.end = parse_input(parse, end_file) == input && last > first ? last : first;
    size_t size = input->source.size;
    if (is_in_appendix(parse, input, first))
        place = appendix_place(&parse->appendix, place.start - size, place.end - size);
    return place.file ? place : (Place){.file = input->name};
}

Place syntax_place(Syntax *syntax, CXCursor cursor)
{
    CXSourceRange extent = clang_getCursorExtent(cursor);
    return parse_place(syntax->parse, clang_getRangeStart(extent), clang_getRangeEnd(extent));
}

static ParseError describe_error(Parse *parse, CXDiagnostic diagnostic)
{
    CXSourceLocation location = clang_getDiagnosticLocation(diagnostic);
    ParseError error = {
        .remark = {parse_place(parse, location, location),
                   take_string(parse->unit->arena, clang_getDiagnosticSpelling(diagnostic))}};
    CXFile file = NULL;
    unsigned offset = 0;
    clang_getExpansionLocation(location, &file, NULL, NULL, &offset);
    const Input *input = parse_input(parse, file);
    if (is_in_appendix(parse, input, offset))
        error.draft = appendix_draft_at(&parse->appendix, offset - input->source.size);
    return error;
}

/* A pragma that makes warnings errors was written for the user's compiler, which may have fewer. */
static bool is_promoted_warning(Parse *parse, CXDiagnostic diagnostic)
{
    return clang_getDiagnosticSeverity(diagnostic) == CXDiagnostic_Error &&
           string_starts_with(
               take_string(parse->unit->arena, clang_getDiagnosticOption(diagnostic, NULL)), "-W");
}

ParseErrors parse_errors(Parse *parse)
{
    ParseErrors errors = {0};
    unsigned count = clang_getNumDiagnostics(parse->tree);
    for (unsigned i = 0; i < count; i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(parse->tree, i);
        if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error) {
            ParseError error = describe_error(parse, diagnostic);
            if (error.draft || !is_promoted_warning(parse, diagnostic))
                PUSH(parse->unit->arena, errors, error);
        }
        clang_disposeDiagnostic(diagnostic);
    }
    return errors;
}
