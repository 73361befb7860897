namespace Spectrum3D.Engine.Priors;

/// <summary>
/// The estimator's constants that were chosen rather than derived, other than the priors. Change one only with the Score task at hand.
/// </summary>
internal static class Tuning
{
    // Bins

    /// <summary>More resolve finer shadows than the model describes well; fewer blur a source's peak.</summary>
    public const double BinsPerSource = 120;

    /// <summary>Bins grow with this power of the number of sources, which share the ground between them, up to a limit that bounds the time.</summary>
    public const double BinGrowth = 0.9, MostBins = 700;

    /// <summary>The path-loss exponent by which a level is turned into the distance that sizes its bin.</summary>
    public const double BinningExponent = 3.5;

    /// <summary>A metre of height counts as this many along the ground, since levels change faster with it.</summary>
    public const double BinHeightStretch = 2;

    /// <summary>Readings closer than this are of one place.</summary>
    public const double SmallestBinM = 0.5;

    /// <summary>Heights that span less than this are one height.</summary>
    public const double LayeredFromM = 2;

    // The likelihood

    /// <summary>
    /// The likelihood is raised to 1 / (1 + bins / this), as in generalised Bayes: the model is never exact, and its faults do not average out.
    /// A higher value narrows the radii, and they then cover less often.
    /// </summary>
    public const double TemperingBins = 110;

    /// <summary>That allowance grows with this power of the number of sources, since telling them apart takes the finer detail.</summary>
    public const double TemperingGrowth = 1.5;

    /// <summary>The density, per dB, of a spike far above its neighbours, such as a burst of interference. And that of a dropout.</summary>
    public const float SpikeDensity = 3e-5f, DropoutDensity = 1e-9f;

    /// <summary>The share of the fading that stays the same at one place, and so does not average out over its readings.</summary>
    public const double StaticFadingShare = 0.4;

    /// <summary>The shadows' range grows with this power of the bins' spacing, as far shadows are cast by larger things.</summary>
    public const float ShadowGrowth = 0.5f;

    /// <summary>How many sigmas the bend in the shadows' warp takes.</summary>
    public const float WarpBend = 0.3f;

    /// <summary>A receiver gets an offset of its own if it has so many bins, and is among the receivers with the most.</summary>
    public const int BinsForOffset = 6, MostOffsets = 32;

    // Antennas and terrain

    /// <summary>Up to this front-to-back ratio an antenna is round, and from that one it is a sector.</summary>
    public const double RoundUpToDb = 8, SectorFromDb = 14;

    /// <summary>The slope off a sector's axis at which half of its vertical loss is reached: about 9°.</summary>
    public const double SectorLobeSlope = 0.15;

    /// <summary>A usual sector antenna's, for a beam that the operator states.</summary>
    public const double StatedFrontToBackDb = 25, StatedBeamwidthDeg = 65;

    /// <summary>The most points on a terrain profile. Time grows with them, and a few more change a loss by a fraction of a dB.</summary>
    public const int ProfilePoints = 48;

    // Bearings

    /// <summary>More are thinned evenly. Their errors are correlated, so they would add time and little else.</summary>
    public const int MostBearings = 200;

    /// <summary>Bearings within this share of the survey, and this angle, of each other share one error.</summary>
    public const double SamePlaceShare = 0.02, SameBearingDeg = 15;

    /// <summary>One sigma of the place from which a bearing was taken.</summary>
    public const double BearingFixM = 5;

    // Sampling

    /// <summary>Sweeps times bins for one survey, and for all of a log. The Monte Carlo error falls with its root.</summary>
    public const double SurveyBudget = 3e5, LogBudget = 1.2e7;

    /// <summary>The fewest sweeps of a chain, for a survey and for a sharp posterior.</summary>
    public const int SurveySweeps = 320, SharpSweeps = 750;

    /// <summary>
    /// The same for a log's transmitter that was heard in one bin, which grows with the root of its bins. With fewer, the chain misses the
    /// posterior's tail and the radius covers less often. And the sweeps for one that the site is learned from.
    /// </summary>
    public const int LogSweeps = 70, TeachingSweeps = 220;

    /// <summary>The sweeps of a chain that only has to show the number of sources, or the parameters about sources that are held.</summary>
    public const int PilotSweeps = 150;

    /// <summary>The draws kept. Their 95% quantile is then good to about a tenth.</summary>
    public const int Draws = 600;

    /// <summary>The share of a chain that is discarded, and the share of that in which it anneals.</summary>
    public const double BurnInShare = 0.45, AnnealingShare = 0.7;

    /// <summary>Annealing starts with a likelihood as flat as that of so many observations.</summary>
    public const double ObservationsAtStart = 25;

    /// <summary>Chains that go on from a pilot run start at this share of the likelihood's power, which keeps what that run found.</summary>
    public const double WarmStartShare = 0.35;

    /// <summary>Each sweep tries to add and remove sources once for each source allowed for, up to this many times, and once more.</summary>
    public const double MostJumps = 3;

    /// <summary>A chain this far below the best, after this penalty for each source, is caught in a poor mode.</summary>
    public const double LaggardNats = 7, NatsPerSource = 4;

    /// <summary>A summit that stands out by this much, and is within that much of the highest, gets a source when a chain starts.</summary>
    public const double StartProminenceDb = 5, StartDepthDb = 25;

    /// <summary>After a pilot run, sources are also tried at so many of the brightest residuals, this share of the survey apart.</summary>
    public const double Hotspots = 8, HotspotShare = 0.08;

    /// <summary>Sources closer than this many times the distance of their nearest readings, as a geometric mean, are twins.</summary>
    public const double TwinReach = 2;

    // Choosing the model

    /// <summary>Bins are refined if a pilot shows more sources than this share of those allowed for, plus the margin; then with this headroom.</summary>
    public const double RefineShare = 0.72, RefineMargin = 0.7, RefineHeadroom = 1.6;

    /// <summary>A survey of at least so many bins is quiet if its fading is under this.</summary>
    public const double QuietFromBins = 40, QuietFadingDb = 1.5;

    /// <summary>A quiet survey gets the bins of at least so many sources, and one with no shadows those of so many.</summary>
    public const double QuietSources = 5, ClearSources = 6;

    /// <summary>What a further source costs in a quiet survey, beyond its prior. With so little noise, a reflection looks like one.</summary>
    public const double QuietNats = 1.6;

    /// <summary>A site has no shadows if leaving them out loses less than this. Any real shadowing gains twice as much.</summary>
    public const double ClearNatsPerBin = 0.12;

    // Reporting

    /// <summary>How fast a bin's weight in telling sources apart falls with each dB below the strongest.</summary>
    public const double SaliencePerDb = 0.15;

    /// <summary>Two draws' sources that overlap less than this are different ones.</summary>
    public const double LeastOverlap = 0.3;

    /// <summary>A source is reported from this probability, and listed among the first from that one.</summary>
    public const double ReportFrom = 0.5, TrustedFrom = 0.8;

    /// <summary>Under this probability, a source is not reported if its radius holds a likelier one whose own radius is under that share of it.</summary>
    public const double DistinctFrom = 0.9, SharperShare = 0.5;

    /// <summary>A beam is reported if the mean of the draws' unit bearings is this long.</summary>
    public const double BeamAgreement = 0.7;

    /// <summary>Beyond this many median distances, a draw pulls less on the reported position than in a spatial median.</summary>
    public const double FarDraw = 2;

    /// <summary>A power is anchored on this quantile of the residuals at so many of its strongest bins.</summary>
    public const double ClearQuantile = 0.5;

    public const int BinsForPower = 16;

    // Whole logs

    /// <summary>Scans that missed a transmitter count out to this many times the range at which it, or a typical one, is heard.</summary>
    public const double AbsenceReach = 2;

    /// <summary>Absences are binned in so many cells to a ring, in a fit and on a map. The innermost ring is this share of the log's range.</summary>
    public const double AbsenceCells = 8, AbsenceCellsOnMap = 24, InnerRingShare = 0.25;

    /// <summary>A cell counts as an absence if so many scans missed for each that heard. Its limit is this quantile of theirs.</summary>
    public const double AbsenceOdds = 12, AbsenceQuantile = 0.6;

    /// <summary>n scans in one cell miss together as n to this power independent ones would.</summary>
    public const double ScanExponent = 0.3;

    /// <summary>A log's site is learned from at least and at most so many transmitters, each with so many readings.</summary>
    public const int LeastTeachers = 3, Teachers = 24, ReadingsToTeach = 6;

    /// <summary>The well heard are this much stronger than the rest, whose powers spread by this much more.</summary>
    public const double TeacherBiasDb = 1, UntaughtSpreadDb = 4;

    /// <summary>A log's transmitter is tempered as this many sources would be, since what it learned from the others is taken as exact.</summary>
    public const double LogSources = 0.7;

    /// <summary>With no log to go by, a named transmitter is as far as this power, or this loss, gives at an exponent of 3.</summary>
    public const double UsualPowerDbm = 18, UnknownLossDb = 60;

    /// <summary>A transmitter moves if this share of its readings is too far from the strongest, by more than a fix's error.</summary>
    public const double MovingShare = 0.2, MovingFromM = 50;

    /// <summary>Too far is so many of the log's ranges away, at a level within this of the strongest.</summary>
    public const double MovingRanges = 8, LikeLevelDb = 10;

    // The map

    /// <summary>A map's fit has the bins of this many times its sources, since their places are no longer at stake.</summary>
    public const double MapDetail = 2;

    /// <summary>Draws times sources in a map's trend. Time grows with it, and more than this gains under 1%.</summary>
    public const int MapDraws = 12;

    /// <summary>Readings nearer than this share of the survey, and than the widest bin, are kriged as their mean.</summary>
    public const double MapBinShare = 1.0 / 300, WidestMapBinM = 10;

    /// <summary>A background further than this below the lowest tenth of the levels is not shown by them.</summary>
    public const double ShownBackgroundDb = 6;

    /// <summary>The share of the trend's posterior variance that kriging does not take out again.</summary>
    public const float TrendVarianceShare = 0.5f;

    /// <summary>With this many readings, their scatter about the fit and the posterior's scatter count alike in <c>SigmaDb</c>.</summary>
    public const double FewReadings = 20;
}
