using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Columns;

/// <summary>Tells a header from the titles and notes above it, by how many of its cells name a column that is wanted.</summary>
internal sealed class HeaderSearch(Vocabulary vocabulary, ColumnChoice[] choices)
{
    /// <summary>One known word is as likely a note's label as a header.</summary>
    public const int Convincing = 2;

    /// <summary>How many rows from the top are searched, blank ones apart.</summary>
    public const int Depth = 1000;

    private const int LongestName = 100;

    public int Score(Row row) => row.Count > Limits.Columns ? 0 : Score(row.ToStrings());

    public int Score(string[] names)
    {
        ulong roles = 0;
        foreach (string name in names)
        {
            if (name.Length is 0 or > LongestName || NumberReader.StartsWithNumber(name))
            {
                continue;
            }

            var role = Array.Find(choices, choice => Spelling.Same(choice.Name, name))?.Role
                ?? (ColumnName.Parse(name, vocabulary) is { Doubtful: false } known ? known.Role : Role.None);
            roles |= role is Role.None or Role.Site or Role.Floor or Role.Accuracy || (role == Role.Name && vocabulary == Vocabulary.Samples) ? 0 : 1UL << (int)role;
        }

        return (int)ulong.PopCount(roles);
    }
}
