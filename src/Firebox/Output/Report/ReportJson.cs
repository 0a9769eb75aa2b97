using System.IO.Compression;
using System.Text.Json;

namespace Firebox.Output.Report;

/// <summary>Arrays of numbers in the forms that the report's scripts read.</summary>
internal static class ReportJson
{
    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
            json.WriteNumberValue(value);
        json.WriteEndArray();
    }

    /// <summary>
    /// An object with the values' range, and each value's place in that range as one or two bytes, low byte first.
    /// Each byte is stored less the same byte of the value before, which makes smooth data compress well.
    /// </summary>
    public static void WritePacked(this Utf8JsonWriter json, double[] values, int width)
    {
        var range = ValueRange.Of(values);
        var top = (1 << (8 * width)) - 1;
        var span = range.Greatest - range.Least;
        var bytes = new byte[values.Length * width];
        var previous = 0;
        for (var index = 0; index < values.Length; index++)
        {
            var place = Math.Clamp((int)((values[index] - range.Least) / span * top + 0.5), 0, top);
            for (var digit = 0; digit < width; digit++)
                bytes[index * width + digit] = (byte)((place >> (8 * digit)) - (previous >> (8 * digit)));
            previous = place;
        }
        using var packed = new MemoryStream();
        using (var zip = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            zip.Write(bytes);

        json.WriteStartObject();
        json.WriteNumber("least", range.Least);
        json.WriteNumber("greatest", range.Greatest);
        json.WriteNumber("width", width);
        json.WriteBase64String("bytes", packed.GetBuffer().AsSpan(0, (int)packed.Length));
        json.WriteEndObject();
    }
}
