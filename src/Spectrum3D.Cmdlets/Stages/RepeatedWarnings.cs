namespace Spectrum3D.Stages;

/// <summary>Keeps a log of a hundred transmitters from filling the screen with one warning a hundred times.</summary>
internal sealed class RepeatedWarnings
{
    /// <summary>Up to so many inputs, every warning is worth its line.</summary>
    public const int FewInputs = 10;

    private const int ShownOfAKind = 3;

    private readonly Dictionary<string, (int Count, string Last)> kinds = [];

    /// <summary>One line for each kind of which some were held back.</summary>
    public IEnumerable<string> Summaries => kinds.Values.Where(kind => kind.Count > ShownOfAKind)
        .Select(kind => $"{kind.Count - ShownOfAKind} more like this, which -Verbose lists: {kind.Last}");

    /// <summary>Counts a warning, and says whether to show it. Those that differ only in their numbers are of one kind.</summary>
    public bool Admit(string message, string gist)
    {
        string kind = string.Concat(gist.Where(char.IsLetter));
        return (kinds[kind] = (kinds.GetValueOrDefault(kind).Count + 1, message)).Count <= ShownOfAKind;
    }
}
