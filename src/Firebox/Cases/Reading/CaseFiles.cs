using Firebox.Chemistry.Reading;

namespace Firebox.Cases.Reading;

internal static class CaseFiles
{
    /// <summary>
    /// Looks beside the case, then in the data folders. A path that was typed in an override may also start from the current
    /// folder, and one that was written on Windows may have its backslashes.
    /// </summary>
    public static string? Find(Setting setting, string name)
    {
        var folder = setting.Context.Source.Folder;
        return MechanismLocator.Find(name, folder) ?? MechanismLocator.Find(name.Replace('\\', '/'), folder)
            ?? (CaseOverride.IsOverride(setting.Location) && File.Exists(name) ? name : null);
    }
}
