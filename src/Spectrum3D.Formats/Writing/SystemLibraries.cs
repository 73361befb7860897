namespace Spectrum3D.Formats.Writing;

/// <summary>The parts of Windows that Skia links to, and that a server may have been installed without.</summary>
internal static class SystemLibraries
{
    private static readonly string[] Needed = ["d3d12.dll", "d3dcompiler_47.dll", "fontsub.dll"];

    /// <summary>The first that is not there; null if all are, and on other systems.</summary>
    public static string? Missing() =>
        OperatingSystem.IsWindows() ? Array.Find(Needed, name => !File.Exists(Path.Join(Environment.SystemDirectory, name))) : null;
}
