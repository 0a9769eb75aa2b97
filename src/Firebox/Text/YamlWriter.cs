using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Firebox.Text;

/// <summary>
/// Writes a tree as YAML that reads back as the same tree. Comments are not kept, and aliases are written out.
/// </summary>
internal static class YamlWriter
{
    public static string Write(YamlNode root)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, root);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, YamlNode node)
    {
        switch (node)
        {
            case YamlScalar scalar:
                var style = scalar.IsQuoted ? ScalarStyle.DoubleQuoted : ScalarStyle.Plain;
                var text = scalar is { IsNull: true, Text: "" } ? "null" : scalar.Text;
                emitter.Emit(new Scalar(default, default, text, style, true, true));
                break;
            case YamlSequence sequence:
                emitter.Emit(
                    new SequenceStart(default, default, true, sequence.IsFlow ? SequenceStyle.Flow : SequenceStyle.Block));
                foreach (var item in sequence.Items)
                    Emit(emitter, item);
                emitter.Emit(new SequenceEnd());
                break;
            case YamlMapping mapping:
                emitter.Emit(new MappingStart(default, default, true, mapping.IsFlow ? MappingStyle.Flow : MappingStyle.Block));
                foreach (var (key, value) in mapping.Entries)
                {
                    Emit(emitter, key);
                    Emit(emitter, value);
                }
                emitter.Emit(new MappingEnd());
                break;
        }
    }
}
