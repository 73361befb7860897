using static Spectrum3D.Engine.Tune;
namespace Spectrum3D.Engine.Priors;

internal static class Tuning
{
    public static double BinningExponent => T("binexp", 3.5);
    public static double BinHeightStretch => T("binz", 2);
    public static double SmallestBinM => T("binmin", 0.5);
    public static int MostBins => (int)T("maxbins", 700);
    public static double BinsPerSource => T("bins", 120);
    public const double LayeredFromM = 2;
    public static double SectorLobeSlope => T("lobe", 0.15);
    public const double RoundUpToDb = 8, SectorFromDb = 14;
    public static double NuggetOfPlace => T("nugplace", 0.4);
    public const int BinsForOffset = 6, MostOffsets = 32;
    public static float Freedom => (float)T("nu", 15);
    
    public const int MostBearings = 200;
    public const double SamePlaceShare = 0.02, SameBearingDeg = 15, BearingFixM = 5;
    public const double StatedFrontToBackDb = 25, StatedBeamwidthDeg = 65;
    public static double BlurOfRadius => T("blur", 0.2);
    public static double MapLearningRate => T("mbeta", 1);
    public static double MapBinsAcross => T("macross", 300);
    public static double WidestMapBinM => T("mwidest", 10);
    public const int FewReadings = 20;
    public static float TrendVarianceShare => (float)T("tvar", 0.5);
    public static double AbsenceReach => T("absreach", 2);
    public static double AbsenceCellsInRange => T("absmin", 4);
    public static double AbsenceOdds => T("absodds", 12);
    public static double AbsenceCells => T("abscells", 8);
    public const double AbsenceCellsOnMap = 24;
    public static double ScanExponent => T("scans", 0.3);
    public static int ProfilePoints => (int)T("profile", 64);
    public const int ReadingsToTeach = 6, Teachers = 24, LeastTeachers = 3;
    public const double MovingRanges = 8, LikeLevelDb = 10, MovingFromM = 50, MovingShare = 0.2, UsualPowerDbm = 18, UnknownSpareDb = 60;
    public static int BinsForPower => (int)T("pbins", 16);
    public static double ClearQuantile => T("pq", 0.55);
    public static double OutlierDensity => T("outl", 0.00003);
    public static double MostLentScore => T("lent", 9);
    public static double LaggardNats => T("lag", 7);
    public static double NatsPerSource => T("occam", 4);
    public const double BurnInShare = 0.45, ObservationsAtStart = 25, AnnealingShare = 0.7;
    public static double RefineShare => T("growr", 0.72);
    public static double RefineMargin => T("grow0", 0.7);
    public static double RefineHeadroom => T("growx", 1.6);
    public static double QuietFadingDb => T("clean", 1.7);
    public const int QuietFromBins = 40, QuietSpanDb = 14;
    public static double QuietSources => T("cleank", 3);
    public static double ClearNatsPerBin => T("clearn", 0.12);
    public static double DropoutDensity => T("drop", 1e-9);
    public static double TwinReach => T("twinr", 2);
    public static int Chains => (int)T("chains", 2);
    public static int Sweeps => (int)T("sweeps", 300);
    public static double Beta => T("beta", 0.7);
    public static double BetaBins => T("betan", 110);
    public static double ReportFrom => T("report", 0.5);
    public static double LeastOverlap => T("overlap", 0.15);
}
