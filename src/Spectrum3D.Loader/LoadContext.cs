using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Spectrum3D;

/// <summary>Keeps the module's libraries apart from other modules' versions of them. Only the module's own loader script calls it.</summary>
public sealed class LoadContext : AssemblyLoadContext
{
    private readonly string folder;

    private LoadContext(string folder)
        : base("Spectrum3D") => this.folder = folder;

    /// <summary>The cmdlets' assembly in <paramref name="folder"/>. Every runspace of a process gets the same one, so that objects pass between them.</summary>
    public static Assembly LoadCmdlets(string folder)
    {
        lock (typeof(LoadContext))
        {
            LoadContext? context = null;
            foreach (var existing in All)
            {
                context = existing is LoadContext ours && ours.folder == folder ? ours : context;
            }

            return (context ?? new LoadContext(folder)).LoadFromAssemblyName(new AssemblyName("Spectrum3D.Cmdlets"));
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        string cpu = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        var (system, extension) =
            OperatingSystem.IsWindows() ? ("win", ".dll") :
            OperatingSystem.IsMacOS() ? ("osx", ".dylib") :
            (RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal) ? "linux-musl" : "linux", ".so");

        // A library for macOS may hold both processors' code in one file, under a bare "osx".
        foreach (string runtime in new[] { $"{system}-{cpu}", system })
        {
            foreach (string prefix in new[] { "", "lib" })
            {
                string path = Path.Combine(folder, "runtimes", runtime, "native", prefix + unmanagedDllName + extension);
                if (File.Exists(path))
                {
                    return LoadUnmanagedDllFromPath(path);
                }
            }
        }

        return 0;
    }
}
