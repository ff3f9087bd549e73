/* Succeeds if standard input is one report, as the decoder that zcbor generates sees it. */

#include <stdio.h>

#include "report.h"

int main(void)
{
    uint8_t input[256];
    struct Report report;
    size_t used = 0, len = fread(input, 1, sizeof input, stdin);
    return cbor_decode_Report(input, len, &report, &used) != 0 || used != len;
}
