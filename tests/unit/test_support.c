/* Decoding, CSV, INI, numbers and names, with the traps of the libraries behind them. */
#include "support/bits.h"
#include "support/csv_reader.h"
#include "support/csv_writer.h"
#include "support/ini.h"
#include "tests/unit/helpers.h"

static const CsvColumn COLUMNS[] = {
    {.name = "name", .required = true}, {.name = "size", .required = true}, {.name = "double_lectures"}};

static const char *decoded(Source source) {
    return decode(&pool, &source, (Encoding){0}, &diag);
}

TEST(unicode_forms_and_line_ends_give_one_text) {
    assert_string_equal(decoded(BYTES("\xEF\xBB\xBFЯ,1\r\nb\rc\n\x1A")), "Я,1\nb\nc\n");
    assert_string_equal(decoded(BYTES("\xFF\xFE\x2F\x04,\0"
                                      "1\0\r\0\n\0")),
                        "Я,1\n");
    assert_string_equal(decoded(BYTES("\xFE\xFF\x04\x2F\0,\0"
                                      "1")),
                        "Я,1");
    assert_string_equal(decoded(BYTES("a\0,\0\x2F\x04\n\0")), "a,Я\n");
    assert_int_equal(diag.notices + diag.errors, 0);
}

TEST(code_pages_are_guessed_with_a_notice_or_named) {
    assert_string_equal(decoded(BYTES("a\n\xC8\xE2\xE0\xED")), "a\nИван");
    expect_message("file:2: warning: not UTF-8; guessed the encoding windows-1251");
    assert_string_equal(decoded(BYTES("M\xFCller")), "Müller");
    expect_message("windows-1252");
    assert_string_equal(decode(&pool, &BYTES("\xE9\xD7"), (Encoding){"KOI8-R", false}, &diag), "Ив");
    assert_int_equal(diag.notices, 0);
}

TEST(what_is_not_text_is_refused) {
    assert_null(decoded(BYTES("Иван\nПетр\xFF")));
    expect_message("file:2: error: the bytes here are not UTF-8");
    assert_null(decoded(BYTES("a long enough first line of text\nb\0c")));
    expect_message("file:2: error: control character 0x00");
    assert_null(decoded(BYTES("PK\3\4")));
    expect_message("workbook");
}

TEST(spreadsheet_layouts_give_the_same_rows) {
    const char *texts[] = {"name,size\na b,2\n",
                           "name;size\na b;2",
                           "size\tname\n2\ta b\n",
                           "sep=|\nname|size\na b|2\n",
                           "My rooms,,\n\n NAME , Size ,,\n,,\n\"a b\", 2 ,,\n,,\n",
                           "name,size,Double Lectures\n\u00A0a b,2,\n"};
    for (int i = 0; i < COUNT(texts); i++) {
        CsvTable table = CSV_TABLE("file", COLUMNS);
        assert_true(csv_read(&pool, texts[i], &table, &diag));
        assert_int_equal(table.count, 1);
        assert_string_equal(table.rows[0].cells[0], "a b");
        assert_string_equal(table.rows[0].cells[1], "2");
    }
    assert_int_equal(diag.notices, 0);
}

TEST(malformed_rows_are_errors_with_their_lines) {
    const char *cases[][2] = {
        {"name,size\na,1\nb", "file:3: error: the row has 1 cells"},
        {"name,size\n\na,1,2\n", "file:3: error: the row has 3 cells"},
        {"name,size\na,\"1\nb,2\n", "file:2: error: a double quote is opened"},
        {"name,size\na\"b,1\nc\n", "file:3: error: the row has 1"},
        {"name,size,NAME\n", "appears twice"},
        {"name,sise\n", "did you mean 'size'"},
        {"", "no header row"},
        {"name,size\n\"a\nb\",1\n", "file:2: error: the cell of 'name' holds a line break"}};
    for (int i = 0; i < COUNT(cases); i++) {
        assert_false(csv_read(&pool, cases[i][0], &CSV_TABLE("file", COLUMNS), &diag));
        expect_message(cases[i][1]);
    }
}

TEST(written_cells_are_no_formulas_and_read_back) {
    const char *names[] = {"=1+1", "'=x", "-a", "@a", "+a", "'plain", "a,\"b\";c"};
    for (int i = 0; i < COUNT(names); i++) {
        Buffer buffer;
        csv_put(buffer_open(&buffer), names[i], ',');
        const char *cell = buffer_close(&buffer, &pool);
        assert_null(strchr("=+-@", cell[*cell == '"']));
        CsvTable table = CSV_TABLE("file", COLUMNS);
        assert_true(csv_read(&pool, text_format(&pool, "name,size\n%s1\n", cell), &table, &diag));
        assert_string_equal(table.rows[0].cells[0], names[i]);
    }
}

TEST(ini_survives_the_traps_of_inih) {
    const char *long_text = text_format(&pool, "%0300d", 7);
    const Source source = source_of(text_format(
        &pool, "[Dataset %s]\nlong = %s\n  Indented = 2 # why\nx = a#b ; c\nq = \"a ; \"\"b\"\"\"\n[empty]\n",
        long_text, long_text));
    IniFile file;
    assert_true(ini_read(&pool, &source, &file, &diag));
    assert_int_equal(file.count, 2);
    assert_string_equal(file.sections[0].kind, "dataset");
    assert_string_equal(file.sections[0].name, long_text);
    assert_string_equal(ini_find(file.sections, "long")->value, long_text);
    assert_string_equal(ini_find(file.sections, "indented")->value, "2");
    assert_int_equal(ini_find(file.sections, "indented")->origin.line, 3);
    assert_string_equal(ini_find(file.sections, "x")->value, "a#b");
    assert_string_equal(ini_find(file.sections, "q")->value, "a ; \"b\"");
}

TEST(ini_reports_mistakes_and_honours_its_encoding) {
    const char *cases[][2] = {{"[a]\nx=1\nX=2\n", "file:3: error: the key 'x' is already given on line 2"},
                              {"x=1\n", "before any [section]"},
                              {"[a]\noops\n", "file:2: error: expected"},
                              {"[a\n", "must end with ']'"},
                              {"[a]\n[A]\n", "already given"},
                              {"[a]\nencoding=klingon\n", "unknown encoding"}};
    IniFile file;
    for (int i = 0; i < COUNT(cases); i++) {
        const Source source = source_of(cases[i][0]);
        assert_false(ini_read(&pool, &source, &file, &diag));
        expect_message(cases[i][1]);
    }
    assert_true(ini_read(&pool, &BYTES("[a \xE9\xD7]\nencoding = KOI8-R\n"), &file, &diag));
    assert_string_equal(file.sections[0].name, "Ив");
}

TEST(ini_values_and_names_read_back) {
    const char *texts[] = {"plain", "a ; b # c", "\"quoted\"", "it's", "a] ; b", "a]", "[x]#y"};
    for (int i = 0; i < COUNT(texts); i++) {
        Buffer buffer;
        ini_put_header(buffer_open(&buffer), "dataset", texts[i]);
        ini_put(buffer.stream, "key", texts[i]);
        const Source source = source_of(buffer_close(&buffer, &pool));
        IniFile file;
        assert_true(ini_read(&pool, &source, &file, &diag));
        assert_string_equal(file.sections[0].name, texts[i]);
        assert_string_equal(file.sections[0].entries[0].value, texts[i]);
    }
}

static Field field(const char *text) {
    return (Field){text, "it", NOWHERE};
}

TEST(numbers_are_read_as_typed_or_refused) {
    const char *twos[] = {"2", "2.0", "2,00", "+2", "02"},
               *refused[] = {
                   "",   "2.5", "2.000", "1,200", "two", "0x2", "nan", "1e999", "99999999999999999999",
                   "-1", "2 0"};
    int64_t value = 0;
    for (int i = 0; i < COUNT(twos); i++) {
        assert_true(read_int64(field(twos[i]), 0, 9999, &value, &diag));
        assert_int_equal(value, 2);
    }
    for (int i = 0; i < COUNT(refused); i++)
        assert_false(read_int64(field(refused[i]), 0, 9999, &value, &diag));
    expect_message("'1,200' is ambiguous");
    assert_true(read_hundredths(field("0,29"), 10, &value, &diag));
    assert_int_equal(value, 29);
    assert_false(read_hundredths(field("0.005"), 10, &value, &diag));
    expect_message("at most two decimals");
}

TEST(names_fold_and_slugs_differ) {
    assert_string_equal(text_fold(&pool, " ИВАНОВ  Ivan\xC2\xA0"), "иванов ivan");
    assert_string_equal(text_fold(&pool, "Jose\xCC\x81"), text_fold(&pool, "JOSÉ"));
    assert_string_not_equal(text_fold(&pool, "José"), text_fold(&pool, "Jose"));
    assert_string_not_equal(text_slug(&pool, "a b"), text_slug(&pool, "a/b"));
    assert_string_equal(text_shell_word(&pool, "a'$b"), "'a'\\''$b'");
}

TEST(every_seed_has_its_own_stream) {
    const int64_t seeds[] = {0, 1, 4356, 4357, INT64_C(2147483648), LARGEST_SEED};
    unsigned long firsts[COUNT(seeds)];
    for (int i = 0; i < COUNT(seeds); i++) {
        gsl_rng *random = random_open(seeds[i]);
        firsts[i] = gsl_rng_get(random);
        assert_int_equal(random_below(random, 0), 0);
        gsl_rng_free(random);
        for (int j = 0; j < i; j++)
            assert_int_not_equal(firsts[i], firsts[j]);
    }
}

TEST(bits_are_counted_and_found_as_a_loop_does) {
    uint64_t random = 1;
    for (int i = 0; i < 2000; i++) {
        uint64_t bits = UINT64_MAX;
        for (int thinning = 0; thinning < i % 5; thinning++)
            bits &= random_step(&random);
        int ones = 0;
        for (int bit = 0; bit < 64; bit++)
            if (bits >> bit & 1)
                assert_int_equal(nth_bit(bits, ones++), bit);
        assert_int_equal(count_ones(bits), ones);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RUN(unicode_forms_and_line_ends_give_one_text),
        RUN(code_pages_are_guessed_with_a_notice_or_named),
        RUN(what_is_not_text_is_refused),
        RUN(spreadsheet_layouts_give_the_same_rows),
        RUN(malformed_rows_are_errors_with_their_lines),
        RUN(written_cells_are_no_formulas_and_read_back),
        RUN(ini_survives_the_traps_of_inih),
        RUN(ini_reports_mistakes_and_honours_its_encoding),
        RUN(ini_values_and_names_read_back),
        RUN(numbers_are_read_as_typed_or_refused),
        RUN(names_fold_and_slugs_differ),
        RUN(every_seed_has_its_own_stream),
        RUN(bits_are_counted_and_found_as_a_loop_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
