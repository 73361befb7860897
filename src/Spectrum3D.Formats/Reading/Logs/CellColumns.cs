using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>The names that a table of mobile cells' levels has for its columns; empty for those that it lacks.</summary>
internal sealed class CellColumns(Header header)
{
    /// <summary>SigCap's, which its neighbour cells and its 5G rows leave empty.</summary>
    public const string SigCapIdentity = "lte-ci/nr-nci";

    /// <summary>The number that is the cell's alone.</summary>
    public string Identity { get; } = First(header, "eci", "nci", "cellidentity", "cellid", "cid", "ci");

    /// <summary>The code that tells a cell from its neighbours on one channel.</summary>
    public string Code { get; } = First(header, "pci", "physcellid", "physicalcellid", "psc", "bsic");

    public string Channel { get; } = First(header, "earfcn", "narfcn", "nrarfcn", "uarfcn", "lte-earfcn/nr-arfcn", "arfcn");

    public string Area { get; } = First(header, "lac", "tac");

    public string Node { get; } = First(header, "enb", "enbid", "enodeb", "enodebid", "gnb", "gnbid", "node");

    public string Technology { get; } =
        First(header, "net_type", "networktype", "networktech", "tech", "technology", "rat", "radio", "lte/nr", "type");

    /// <summary>The cell's own level comes before RSSI, which is the whole channel's.</summary>
    public string Level { get; } = First(header, "dbm", "rsrp", "rsrp_dbm", "ssrsrp", "ssrsrp_dbm", "rscp", "rscp_dbm", "rxlev");

    /// <summary>The technology that the other columns' names imply.</summary>
    public string ImpliedTechnology { get; } =
        header.IndexOfAny("nci", "narfcn", "nrarfcn", "ssrsrp") >= 0 ? "NR"
        : header.IndexOfAny("eci", "earfcn", "pci", "rsrp", "rsrp_dbm") >= 0 ? "LTE"
        : header.IndexOfAny("uarfcn", "psc", "rscp") >= 0 ? "UMTS"
        : header.IndexOfAny("bsic", "lac") >= 0 ? "GSM"
        : "";

    /// <summary>Whether the names show that its cells are a mobile network's. A cell_id alone may be a grid's.</summary>
    public bool AreCellular =>
        Code.Length > 0 || (Identity.Length > 0 && (ImpliedTechnology + Area + Channel + First(header, "mcc")).Length > 0);

    public bool NameTransmitter => Names(name => name is { Role: Role.Transmitter, Rank: >= 10 });

    /// <summary>Whether the frequency must be worked out from a bare ARFCN, whose meaning depends on the technology.</summary>
    public bool NeedTechnology => Spelling.Key(Channel) == "arfcn" && (Technology + ImpliedTechnology).Length > 0
        && !Names(name => name.Role == Role.Frequency);

    private static string First(Header header, params string[] names) =>
        header.IndexOfAny(names) is >= 0 and var at ? header.Names[at] : "";

    private bool Names(Predicate<ColumnName> wanted) =>
        Array.Exists(header.Names, title => ColumnName.Parse(title, Vocabulary.Samples) is { Doubtful: false } name && wanted(name));
}
