namespace Firebox.Text;

/// <summary>Takes a node as the kind of value that is expected, or throws a fault that calls it <c>what</c>.</summary>
internal static class YamlValues
{
    public static YamlMapping AsMapping(this YamlNode node, string what) =>
        node as YamlMapping ?? throw Fault(node, what, "a mapping");

    public static IReadOnlyList<YamlNode> AsList(this YamlNode node, string what) =>
        (node as YamlSequence)?.Items ?? throw Fault(node, what, "a list");

    public static string AsText(this YamlNode node, string what) =>
        (node as YamlScalar)?.Text ?? throw Fault(node, what, "text");

    public static double AsNumber(this YamlNode node, string what) =>
        node is YamlScalar scalar ? NumberText.Parse(scalar.Text, node.Location, what) : throw Fault(node, what, "a number");

    private static InputException Fault(YamlNode node, string what, string expected) =>
        new(node.Location, $"{what} must be {expected}, not {node.Description}.");
}
