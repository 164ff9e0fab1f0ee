#include "support/xml.h"
#include "support/plain.h"

#include <expat.h>
#include <string.h>

enum { DEEPEST = 16 };

struct Xml {
    XML_Parser parser;
    const XmlForm *form;
    const char *text; /* NULL if it comes in pieces */
    const char *path;
    void *context;
    Diag *diag;
    Pool scratch; /* of the element in hand */
    const XmlElement *open[DEEPEST];
    const char **attributes;
    char *content;
    int content_length;
    int depth, passed_depth, errors_before, first_line;
};

void *xml_context(const Xml *xml) {
    return xml->context;
}

Origin xml_here(const Xml *xml) {
    return (Origin){xml->path, xml->first_line + (int)XML_GetCurrentLineNumber(xml->parser)};
}

bool xml_failed(const Xml *xml) {
    return xml->diag->errors > xml->errors_before;
}

bool xml_error(Xml *xml, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!xml_failed(xml))
        diag_error(xml->diag, xml_here(xml), "%s", text_format_list(&xml->scratch, format, arguments));
    va_end(arguments);
    return false;
}

static const char *local_name(const Xml *xml, const char *name) {
    const char *colon = NULL;
    if (xml->form->is_open)
        colon = strchr(name, ':');
    if (colon)
        return colon + 1;
    return name;
}

const char *xml_attribute(Xml *xml, const char *name, const char *fallback) {
    for (const char **pair = xml->attributes; *pair; pair += 2)
        if (text_equal(local_name(xml, pair[0]), name))
            return text_trim(&xml->scratch, pair[1], strlen(pair[1]));
    if (!fallback)
        xml_error(xml, "<%s> lacks the attribute '%s'", xml->open[xml->depth - 1]->name, name);
    if (fallback)
        return fallback;
    return "";
}

int xml_int(Xml *xml, const char *name, const char *fallback, int least, int most) {
    const char *text = xml_attribute(xml, name, fallback);
    int value = least;
    if (!xml_failed(xml) && !read_int((Field){text, name, NOWHERE}, least, most, &value, &(Diag){0}))
        read_int((Field){text,
                         text_format(&xml->scratch, "%s of <%s>", name, xml->open[xml->depth - 1]->name),
                         xml_here(xml)},
                 least, most, &value, xml->diag);
    return value;
}

static void XMLCALL refuse_entity(void *context, const XML_Char *name, int is_parameter) {
    (void)is_parameter;
    xml_error(context, "the entity &%s; is not defined; write the character itself", name);
}

/* Expat drops an undefined entity from an attribute if the file names a DTD. */
static void check_entities(Xml *xml) {
    static const char *const DEFINED[] = {"amp", "lt", "gt", "quot", "apos"};
    const char *at = xml->text + XML_GetCurrentByteIndex(xml->parser),
               *end = at + XML_GetCurrentByteCount(xml->parser);
    while ((at = memchr(at, '&', (size_t)(end - at)))) {
        at++;
        const char *name = text_copy(&xml->scratch, at, strcspn(at, ";"));
        if (*name != '#' && text_list_find((TextList){(const char **)DEFINED, COUNT(DEFINED)}, name) < 0)
            refuse_entity(xml, name, false);
    }
}

/* Of elements with one name, only the last in the table has children. */
static bool is_leaf(const Xml *xml, const XmlElement *element) {
    for (const XmlElement *later = element + 1; later < xml->form->elements + xml->form->count; later++)
        if (text_equal(later->name, element->name))
            return true;
    return false;
}

static const XmlElement *find_element(const Xml *xml, const char *name) {
    const XmlElement *around = NULL;
    if (xml->depth > 0)
        around = xml->open[xml->depth - 1];
    for (const XmlElement *element = xml->form->elements; element < xml->form->elements + xml->form->count;
         element++)
        if (text_equal(element->name, name) && text_equal(element->parent, around ? around->name : "") &&
            !(around && is_leaf(xml, around)))
            return element;
    return NULL;
}

static void XMLCALL open_element(void *context, const XML_Char *name, const XML_Char **attributes) {
    Xml *xml = context;
    const XmlElement *element =
        xml->passed_depth > 0 || xml->depth == DEEPEST ? NULL : find_element(xml, local_name(xml, name));
    pool_free(&xml->scratch);
    xml->content = NULL;
    xml->content_length = 0;
    if (xml->text)
        check_entities(xml);
    const bool may_pass =
        xml->form->is_open || xml->passed_depth > 0 ||
        (xml->depth == 1 && xml->form->passed_over && text_equal(name, xml->form->passed_over));
    if (!element && may_pass)
        xml->passed_depth++;
    else if (!element)
        xml_error(xml, "%s has no <%s> here", xml->form->name, name);
    else {
        xml->open[xml->depth++] = element;
        xml->attributes = attributes;
        if (element->open && !xml_failed(xml))
            element->open(xml);
    }
    if (xml_failed(xml))
        XML_StopParser(xml->parser, XML_FALSE);
}

static void XMLCALL take_content(void *context, const XML_Char *text, int length) {
    Xml *xml = context;
    if (xml->passed_depth > 0 || xml->depth == 0 || !xml->open[xml->depth - 1]->close)
        return;
    for (int i = 0; i < length; i++)
        *PUSH(&xml->scratch, xml->content, xml->content_length) = text[i];
}

static void XMLCALL close_element(void *context, const XML_Char *name) {
    Xml *xml = context;
    (void)name;
    if (xml_failed(xml))
        return;
    if (xml->passed_depth > 0) {
        xml->passed_depth--;
        return;
    }
    const XmlElement *element = xml->open[--xml->depth];
    if (element->close)
        element->close(xml, text_copy(&xml->scratch, text_or(xml->content, ""), (size_t)xml->content_length));
    if (xml_failed(xml))
        XML_StopParser(xml->parser, XML_FALSE);
}

static void XMLCALL open_doctype(void *context, const XML_Char *name, const XML_Char *system_id,
                                 const XML_Char *public_id, int has_internal_subset) {
    Xml *xml = context;
    (void)name, (void)system_id, (void)public_id;
    if (!has_internal_subset && xml->text)
        return;
    xml_error(xml, "the DOCTYPE declares entities or rules of its own, which are not read; remove it");
    XML_StopParser(xml->parser, XML_FALSE);
}

static void start_parser(Xml *xml, const char *encoding) {
    xml->parser = XML_ParserCreate(encoding);
    if (!xml->parser)
        out_of_memory();
    xml->errors_before = xml->diag->errors;
    XML_SetUserData(xml->parser, xml);
    XML_SetElementHandler(xml->parser, open_element, close_element);
    XML_SetCharacterDataHandler(xml->parser, take_content);
    XML_SetSkippedEntityHandler(xml->parser, refuse_entity);
    XML_SetStartDoctypeDeclHandler(xml->parser, open_doctype);
}

static bool parse(Xml *xml, const char *bytes, size_t size, bool is_last) {
    if (!xml_failed(xml) && XML_Parse(xml->parser, bytes, (int)size, is_last) != XML_STATUS_OK)
        xml_error(xml, "not well-formed XML, or cut off: %s", XML_ErrorString(XML_GetErrorCode(xml->parser)));
    return !xml_failed(xml);
}

static void free_parser(Xml *xml) {
    XML_ParserFree(xml->parser);
    pool_free(&xml->scratch);
}

bool xml_read(const char *text, const char *path, const XmlForm *form, void *context, Diag *diag) {
    Xml xml = {.form = form, .text = text, .path = path, .context = context, .diag = diag};
    start_parser(&xml, "UTF-8");
    for (; *xml.text && strchr(" \t\n", *xml.text); xml.text++)
        xml.first_line += *xml.text == '\n';
    const bool ok = parse(&xml, xml.text, strlen(xml.text), true);
    free_parser(&xml);
    return ok;
}

Xml *xml_begin(Pool *pool, const char *path, const XmlForm *form, void *context, Diag *diag) {
    Xml *xml = NEW(pool, Xml, 1);
    *xml = (Xml){.form = form, .path = path, .context = context, .diag = diag};
    start_parser(xml, NULL);
    return xml;
}

bool xml_feed(Xml *xml, const char *bytes, size_t size) {
    return parse(xml, bytes, size, false);
}

bool xml_end(Xml *xml) {
    const bool ok = parse(xml, "", 0, true);
    free_parser(xml);
    return ok;
}

char *xml_decode(Pool *pool, const Source *source, const char *encoding, Diag *diag) {
    const char *declaration = strncmp(source->bytes, "<?xml", 5) == 0
                                  ? text_copy(pool, source->bytes, strcspn(source->bytes, ">"))
                                  : "",
               *key = strstr(declaration, "encoding"), *quote = key ? strpbrk(key, "\"'") : NULL;
    if (!encoding && quote)
        encoding = text_copy(pool, quote + 1, strcspn(quote + 1, "\"'"));
    return decode(pool, source, (Encoding){encoding, false}, diag);
}

const char *xml_root(Pool *pool, const Source *source) {
    enum { LONGEST_OPENING = 1024 };
    const bool may_be_xml =
        memchr(source->bytes, '<', source->size < LONGEST_OPENING ? source->size : LONGEST_OPENING) != NULL;
    const char *at = NULL;
    if (may_be_xml)
        at = xml_decode(pool, source, NULL, &(Diag){0});
    while (at && *(at += strspn(at, " \t\n")) == '<') {
        if (at[1] != '?' && at[1] != '!')
            return text_copy(pool, at + 1, strcspn(at + 1, " \t\n/>"));
        if (strncmp(at, "<!--", 4) == 0)
            at = strstr(at, "-->");
        if (at)
            at = strchr(at + 1, '<');
        else
            at = NULL;
    }
    return "";
}
