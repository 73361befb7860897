namespace Spectrum3D.Engine;

/// <summary>A fault in the user's input. The message is shown as it stands, so it names the cause and the remedy.</summary>
/// <param name="id">A stable PascalCase name that scripts can test, such as <c>TooFewSamples</c>.</param>
internal sealed class SpectrumException(string id, string message, Exception? inner = null) : Exception(message, inner)
{
    public string Id { get; } = id;
}
