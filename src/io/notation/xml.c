#include "io/notation/xml.h"

#include "base/escape.h"
#include "piece/preset.h"

void ais_xml_put(FILE *out, const char *text)
{
    char buffer[6 * AIS_TEXT_SIZE];
    ais_text escaped = ais_text_in(buffer, sizeof buffer);
    ais_text_add_xml(&escaped, text);
    fputs(ais_text_string(&escaped), out);
}

ais_number_text ais_xml_dynamics(int32_t velocity)
{
    return ais_number_write((velocity * 10000 + 89) / 90, 2);
}
