using System.Management.Automation;
using Spectrum3D.Engine;

namespace Spectrum3D.Hosting;

/// <summary>Turns the failures that an operator can mend into PowerShell errors.</summary>
internal static class Faults
{
    /// <summary>Whether the cause lies in the input or the machine. Anything else is a defect, and keeps its stack trace.</summary>
    public static bool IsOperators(Exception fault) => fault is SpectrumException or IOException or UnauthorizedAccessException or OutOfMemoryException;

    /// <summary>Makes a defect that one input meets an error for that input alone, so that an unattended run keeps its other results.</summary>
    public static T Contain<T>(Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (Exception defect) when (!IsOperators(defect) && defect is not OperationCanceledException)
        {
            throw new SpectrumException("InternalError", $"Spectrum3D failed on this input through a defect of its own; Get-Error shows where. {defect.Message}", defect);
        }
    }

    public static ErrorRecord ToRecord(Exception fault, object? target, string? subject = null)
    {
        string id = fault switch
        {
            SpectrumException known => known.Id,
            FileNotFoundException or DirectoryNotFoundException => "PathNotFound",
            UnauthorizedAccessException => "AccessDenied",
            OutOfMemoryException => "OutOfMemory",
            _ => "FileError",
        };
        string message = subject is null ? fault.Message : $"{subject}: {fault.Message}";
        return new ErrorRecord(new SpectrumException(id, message, fault.InnerException), id, ErrorCategories.Of(id), target);
    }
}
