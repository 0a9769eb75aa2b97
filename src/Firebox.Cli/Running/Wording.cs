using static System.FormattableString;

namespace Firebox.Cli.Running;

internal static class Wording
{
    public static string Duration(double seconds) => seconds switch
    {
        < 10 => Invariant($"{seconds:0.0} s"),
        < 120 => Invariant($"{seconds:0} s"),
        < 7200 => Invariant($"{seconds / 60:0} min"),
        < 172_800 => Invariant($"{seconds / 3600:0.0} h"),
        _ => Invariant($"{seconds / 86_400:N0} days"),
    };

    public static string Counted(double count, string one, string? many = null) =>
        Invariant($"{count:N0} {(count == 1 ? one : many ?? one + "s")}");
}
