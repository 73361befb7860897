using System.Management.Automation;
using Spectrum3D.Formats.Writing;
using Spectrum3D.Formats.Writing.Pictures;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.Show, "SpectrumMap")]
[OutputType(typeof(string))]
public sealed class ShowSpectrumMapCommand : StageCmdlet
{
    /// <summary>For a host with no window, such as a job or a scheduled task.</summary>
    private const int PlainWidth = 80, PlainHeight = 40;

    [Parameter(Position = 0)]
    [NumberList]
    [ValidateNotNullOrEmpty]
    public double[]? Height { get; set; }

    [Parameter]
    [ValidateRange(20, 1000)]
    public int? Width { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Always", "Never")]
    public string Color { get; set; } = "Auto";

    private protected override void End()
    {
        if (Inputs.Count == 0)
        {
            WriteWarning("Nothing came to show. If no source was found, pipe the samples in to map the noise floor.");
        }

        var (width, height) = Width is { } columns ? (columns, columns) : WindowSize();
        var colours = Colours();
        ForEachInput(
            (input, work) =>
            {
                var map = input.ToMap(work);
                return MapSlice.ToLookAt(map, Height, limit: 1)
                    .SelectMany(slice => TerminalPicture.Lines(map, slice, width, height, colours)).ToList();
            },
            (_, lines) => WriteObject(lines, enumerateCollection: true));
    }

    private static string Variable(string name) => Environment.GetEnvironmentVariable(name) ?? "";

    private (int Width, int Height) WindowSize()
    {
        try
        {
            return Host.UI?.RawUI?.WindowSize is { Width: >= 20, Height: > 0 } window ? (window.Width, window.Height) : (PlainWidth, PlainHeight);
        }
        catch (Exception fault) when (fault is RuntimeException or NotImplementedException or IOException)
        {
            return (PlainWidth, PlainHeight);
        }
    }

    private TerminalColours Colours()
    {
        bool wanted = Color.ToUpperInvariant() switch { "ALWAYS" => true, "NEVER" => false, _ => GoesToColourTerminal() };
        bool full = Variable("COLORTERM") is "truecolor" or "24bit" || OperatingSystem.IsWindows();
        return !wanted ? TerminalColours.None : full ? TerminalColours.Full : TerminalColours.Indexed;
    }

    /// <summary>Without its colours a coloured picture is a blank wall of blocks, so any doubt means plain characters.</summary>
    private bool GoesToColourTerminal()
    {
        object? rendering = GetVariableValue("PSStyle") is { } style ? PSObject.AsPSObject(style).Properties["OutputRendering"]?.Value : null;
        return Host.UI?.SupportsVirtualTerminal == true
            && !Console.IsOutputRedirected
            && MyInvocation.PipelinePosition == MyInvocation.PipelineLength
            && rendering?.ToString() != "PlainText"
            && Variable("NO_COLOR").Length == 0
            && Variable("TERM") != "dumb";
    }
}
