namespace Spectrum3D.Formats.Reading.Columns;

/// <summary>
/// Spellings of one role, in lower case with letters and digits alone. A prefix may stand before one, and a unit and qualifiers
/// after.
/// </summary>
/// <param name="Rank">Of two columns for one role, the higher is taken.</param>
/// <param name="NeedsUnit">Whether the word is too common to count without a unit.</param>
/// <param name="OffsetDb">What turns a power of this name into EIRP.</param>
internal sealed record Spellings(
    Role Role, string Words, int Rank = 20, Datum Datum = Datum.Unstated, bool NeedsUnit = false, double OffsetDb = 0)
{
    public string[] Stems { get; } = Words.Split(' ');

    public Surface Surface { get; init; }

    public North North { get; init; }

    public LevelKind Kind { get; init; }
}

/// <summary>The column names that a kind of table uses.</summary>
internal sealed record Vocabulary(string[] Prefixes, Spellings[] Spellings, bool NeedsPrefix = false)
{
    /// <summary>A half-wave dipole's gain over an isotropic antenna, by which EIRP exceeds ERP.</summary>
    public const double DipoleGainDb = 2.15;

    private static readonly Spellings[] Position =
    [
        new(Role.X, "x east easting ecoord"),
        new(Role.Y, "y north northing ncoord"),
        new(Role.Latitude, "lat latitude breite breitengrad breitenkreis latitud latitudine"),
        new(Role.Longitude, "lon lng long longitude lange laenge langengrad langenkreis longitud longitudine"),
        new(Role.Height, "z up height hgt hohe hoehe hauteur altura"),
        new(Role.Height, "alt altitude altitud", Datum: Datum.BareAltitude),
        new(Role.Height, "agl antennaheight antheight antennaht antht", Datum: Datum.Ground),
        new(Role.Height, "relalt relativealt relativealtitude", Datum: Datum.Ground) { Surface = Surface.TakeOff },
        new(Role.Height, "msl amsl asl hmsl absalt absolutealtitude", Datum: Datum.SeaLevel),
        new(Role.Height, "hae ellipsoidheight ellipsoidalheight ellipsoidaltitude", Datum: Datum.Ellipsoid),
        new(Role.Height, "h", NeedsUnit: true),
        new(Role.Frequency, "freq frequency frequenz frequence frecuencia fc"),
        new(Role.Frequency, "f ", NeedsUnit: true),
        new(Role.NorthSouth, "ns latdir latref lathem lathemisphere latitudedir latituderef latitudehemisphere"),
        new(Role.EastWest, "ew londir lonref lonhem lonhemisphere longitudedir longituderef longitudehemisphere"),
    ];

    private static readonly Spellings[] Power =
    [
        new(Role.Level, "eirp powereirp", Rank: 30),
        new(Role.Level, "erp powererp", Rank: 25, OffsetDb: DipoleGainDb),
        new(Role.Level, "power pwr"),
    ];

    /// <summary>Words that may follow a name and are no unit.</summary>
    public static IReadOnlyDictionary<Role, string[]> Qualifiers { get; } = new Dictionary<Role, string>
    {
        [Role.X] = "easting east coordinate coord position pos local utm in",
        [Role.Y] = "northing north coordinate coord position pos local utm in",
        [Role.Height] =
            "abovegroundlevel aboveground abovetakeoff abovemeansealevel abovesealevel aboveellipsoid agl relative rel amsl msl asl "
            + "absolute abs ellipsoidal ellipsoid hae wgs84 up coordinate coord position pos local gps in",
        [Role.Latitude] = "wgs84 decimal dec gps north south in n s d",
        [Role.Longitude] = "wgs84 decimal dec gps east west in e w s d",
        [Role.Level] = "average avg mean value level in",
        [Role.Bearing] = "true magnetic mag relative rel angle in t m",
        [Role.Heading] = "true magnetic mag relative rel angle in t m",
        [Role.BearingSigma] = "in",
        [Role.Accuracy] = "in",
        [Role.Frequency] = "center centre assigned in",
        [Role.Time] = "utc gmt local iso8601 iso unix epoch time in",
        [Role.Date] = "utc gmt local iso8601 iso unix epoch time in",
        [Role.Receiver] = "id name",
        [Role.Transmitter] = "id name",
        [Role.Name] = "id name number",
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split(' '));

    /// <summary>Readings, and the fixes of a track.</summary>
    public static Vocabulary Samples { get; } = new(
        "gps gnss current position pos location loc coord local utm drone uav rx receiver received sensor measured avg average mean center centre carrier channel signal rf sample".Split(' '),
        [
            .. Position,
            new(Role.Height, "ele elev elevation", Rank: 15, Datum: Datum.SeaLevel),
            new(Role.Level, "rss rssi rsrp ssrsrp rscp rsl level lvl signal strength power pwr fieldstrength pegel"),
            new(Role.Level, "rx rxlev pr prx p e field value reading amplitude ", NeedsUnit: true),
            new(Role.Level, "signalquality linkquality", NeedsUnit: true),
            new(Role.Level, "pathloss propagationloss transmissionloss") { Kind = LevelKind.PathLoss },
            new(Role.Level, "pl loss", NeedsUnit: true) { Kind = LevelKind.PathLoss },
            new(Role.Level, "pathgain") { Kind = LevelKind.PathGain },
            new(Role.Time, "timestamp datetime dateandtime utc utctime unixtime unix epoch isotime firstseen zeitstempel", Rank: 25),
            new(Role.Time, "time zeit uhrzeit heure hora"),
            new(Role.Time, "ts", Rank: 10),
            new(Role.Time, "devicetime measuredat receivedat", Rank: 5),
            new(Role.Date, "date utcdate datum fecha"),
            new(Role.Receiver, "receiver rx sensor"),
            new(Role.Receiver, "station node device", Rank: 10),
            new(Role.Transmitter, "transmitter tx emitter"),
            new(Role.Transmitter, "bssid", Rank: 10),
            new(Role.Transmitter, "sourcemac srcmac sourceaddress wlanta wlansa pci physcellid physicalcellid", Rank: 8),
            new(Role.Transmitter, "eci nci", Rank: 7),
            new(Role.Transmitter, "gateway gw gtw gwaddr gatewayeui gweui", Rank: 5),
            new(Role.Transmitter, "mac macaddress macaddr apmac apid accesspoint beacon beaconmac sender", Rank: 4),
            new(Role.Name, "name", Rank: 40),
            new(Role.Name, "ssid essid cellname networkname apname"),
            new(Role.Name, "operatorname", Rank: 10),
            new(Role.Site, "site", Rank: 40),
            new(Role.Site, "siteid sitename mast mastid enb enbid enodeb enodebid gnb gnbid gnodeb gnodebid"),
            new(Role.Floor, "floor", Rank: 40),
            new(Role.Floor, "floorid floorno floornumber floorlevel floorindex storey etage stockwerk geschoss piso"),
            new(Role.Accuracy, "accuracy horizontalaccuracy haccuracy horacc hacc eph genauigkeit"),
            new(Role.Fix, "fix fixtype fixquality fixstatus fixvalid hasfix gpsvalid gpsstatus gpsquality"),
            new(Role.Calibrated, "calibrated"),
            new(Role.Relative, "relative"),
            new(Role.Origin, "origin"),
        ]);

    /// <summary>Lines of bearing: what readings have, with a direction in place of the level.</summary>
    public static Vocabulary Bearings { get; } = new(
        [.. Samples.Prefixes, "observer", "station"],
        [
            new(Role.Bearing, "bearing azimuth doa aoa lob brg peilung azimut"),
            new(Role.Bearing, "az direction", Rank: 10),
            new(Role.Bearing, "truebearing trueazimuth") { North = North.True },
            new(Role.Bearing, "magneticbearing magbearing magneticazimuth compassbearing") { North = North.Magnetic },
            new(Role.Bearing, "relativebearing relbearing relativeazimuth") { North = North.Relative },
            new(Role.BearingSigma, "sigma bearingsigma bearingsd bearingstd bearingerror bearingaccuracy bearinguncertainty"),
            new(Role.BearingSigma, "sd std stddev error uncertainty", Rank: 10, NeedsUnit: true),
            new(Role.Heading, "heading hdg"),
            new(Role.Heading, "trueheading") { North = North.True },
            new(Role.Heading, "magneticheading magheading compassheading") { North = North.Magnetic },
            new(Role.Heading, "course cog", Rank: 10),
            new(Role.Receiver, "observer", Rank: 10),
            new(Role.Transmitter, "animal collar tag", Rank: 10),
            .. Samples.Spellings.Where(
                spellings => spellings.Role is not (Role.Level or Role.Height or Role.Calibrated or Role.Relative)),
        ]);

    /// <summary>Points to look up, and lists of transmitters.</summary>
    public static Vocabulary Places { get; } = new(
        "gps position pos location loc coord local tx transmit transmitter source site antenna center centre licensed max".Split(' '),
        [
            .. Position,
            .. Power,
            new(Role.Name, "name", Rank: 40),
            new(Role.Name, "callsign", Rank: 30),
            new(Role.Name, "station site licensee licence license label transmitter"),
            new(Role.Name, "id trackid", Rank: 10),
            new(Role.Floor, "floor storey"),
        ]);

    /// <summary>The columns beside a reading that say where its transmitter was.</summary>
    public static Vocabulary SourceOfReading { get; } =
        new("source src tx transmitter".Split(' '), [.. Position, .. Power], NeedsPrefix: true);

    public static Vocabulary Of(ImportOptions options) => options.Bearings is null ? Samples : Bearings;
}
