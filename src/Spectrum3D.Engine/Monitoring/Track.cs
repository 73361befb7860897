using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>
/// One source's motion: a constant-velocity Kalman filter in the horizontal plane. Errors are round, so both axes share one covariance.
/// Its noise is scaled to the source's own speed and error, so that windows of seconds and of days need no tuning.
/// </summary>
internal sealed class Track
{
    /// <summary>The usual change of velocity in one window, as a share of the speed. More follows bends sooner, and smooths less.</summary>
    private const double TurnShare = 0.2;

    /// <summary>How often a source does what the filter cannot foresee: turns back, stops or sets off.</summary>
    private const double ManoeuvreChance = 0.03;

    /// <summary>How far a source that stood still may be found from its place, and still be taken for the same.</summary>
    private const double SetOffM = 100;

    /// <summary>A prediction is given up beyond this many sigmas.</summary>
    private const double GateSigmas = 4;

    private const double LeastSigmaM = 1, UnstatedSigmaM = 10, LeastPowerSigmaDb = 1.5;

    private readonly double windowS, maximumSpeedMps;
    private State state;
    private DateTime time;
    private double powerDbm;

    public Track(int id, Source source, DateTime seen, double windowS, double maximumSpeedMps)
    {
        (Id, Last, time, powerDbm, this.windowS, this.maximumSpeedMps) = (id, source, seen, source.PowerDbm, windowS, maximumSpeedMps);
        state = new State(source.Position.X, source.Position.Y, 0, 0, VarianceM2(source), 0, 0);
    }

    public int Id { get; }

    public Source Last { get; private set; }

    /// <summary>The windows that have gone by since it was last seen.</summary>
    public double MissedWindows { get; set; }

    /// <summary>Null until it has been seen twice.</summary>
    public Motion? Motion { get; private set; }

    /// <summary>The negative log likelihood that the source is this track's; infinite where it cannot be.</summary>
    public double Cost(Source source, DateTime seen)
    {
        var (steady, manoeuvre) = Likelihoods(source, seen);
        double sigmaDb = double.Hypot(LeastPowerSigmaDb, double.Hypot(source.PowerSigmaDb ?? 0, Last.PowerSigmaDb ?? 0));
        double change = (source.PowerDbm - powerDbm) / sigmaDb;

        // Student's t with three degrees of freedom: power tells neighbours apart, yet a source may be turned up or down.
        return -Math.Log(steady + manoeuvre) + (2 * Math.Log(1 + (change * change / 3)));
    }

    /// <summary>Whether the source lies where this track's steady motion leads.</summary>
    public bool Foresees(Source source, DateTime seen) => Likelihoods(source, seen).Steady > 0;

    public Point3 Expected(DateTime seen)
    {
        var ahead = Predict(Seconds(seen));
        return new Point3(ahead.X, ahead.Y, Last.Position.Z);
    }

    public void Update(Source source, DateTime seen)
    {
        double seconds = Seconds(seen), variance = VarianceM2(source) + SmearM2(Motion?.SpeedMps ?? 0);
        var (steady, manoeuvre) = Likelihoods(source, seen);
        var (x, y, _) = source.Position;
        if (steady > manoeuvre)
        {
            var ahead = Predict(seconds);
            double total = ahead.PositionVariance + variance, positionGain = ahead.PositionVariance / total, velocityGain = ahead.Covariance / total;
            double dx = x - ahead.X, dy = y - ahead.Y;
            state = new State(
                ahead.X + (positionGain * dx), ahead.Y + (positionGain * dy), ahead.EastMps + (velocityGain * dx), ahead.NorthMps + (velocityGain * dy),
                positionGain * variance, velocityGain * variance, ahead.VelocityVariance - (velocityGain * ahead.Covariance));
        }
        else
        {
            // Nothing earlier says how it moves now, so the velocity starts afresh from the last two places.
            double eastMps = (x - state.X) / seconds, northMps = (y - state.Y) / seconds, smear = SmearM2(double.Hypot(eastMps, northMps));
            variance = VarianceM2(source) + smear;
            state = new State(x, y, eastMps, northMps, variance, variance / seconds, (variance + Math.Max(state.PositionVariance, smear)) / (seconds * seconds));
        }

        (Last, time, powerDbm) = (source, seen, (powerDbm + source.PowerDbm) / 2);
        Motion = new Motion(state.EastMps, state.NorthMps, Math.Sqrt(state.VelocityVariance));
    }

    private static double VarianceM2(Source source) => Math.Pow(Math.Max(LeastSigmaM, source.PositionSigmaM() ?? UnstatedSigmaM), 2);

    /// <summary>A fit takes the source to stand still, and may put it anywhere on the way that it went in the window: a uniform distribution's variance.</summary>
    private double SmearM2(double speedMps) => Math.Pow(speedMps * windowS, 2) / 12;

    private double Seconds(DateTime seen) => (seen - time).TotalSeconds;

    /// <summary>The density of the source's place, per square metre, under steady motion and under a manoeuvre.</summary>
    private (double Steady, double Manoeuvre) Likelihoods(Source source, DateTime seen)
    {
        double seconds = Seconds(seen), variance = VarianceM2(source) + SmearM2(Motion?.SpeedMps ?? 0);
        double stepM = double.Hypot(source.Position.X - state.X, source.Position.Y - state.Y);
        double slackM = GateSigmas * Math.Sqrt(variance + state.PositionVariance), farthestM = maximumSpeedMps * seconds;
        if (stepM > farthestM + slackM)
        {
            return (0, 0);
        }

        // A source seen once, in the last window, may have any speed. One seen once and then missed was more likely a ghost.
        double reachM = slackM + (Motion is null && MissedWindows == 0 ? farthestM : Math.Min(farthestM, Math.Max(SetOffM, 1.5 * (Motion?.SpeedMps ?? 0) * seconds)));

        // Every speed up to the reach is as likely as any other, so short steps are the likelier per square metre.
        double anywhere = stepM <= reachM ? 1 / (2 * Math.PI * reachM * Math.Max(stepM, slackM / GateSigmas)) : 0;
        if (Motion is null)
        {
            return (0, anywhere);
        }

        var ahead = Predict(seconds);
        double total = ahead.PositionVariance + variance;
        double miss = double.Hypot(source.Position.X - ahead.X, source.Position.Y - ahead.Y) / Math.Sqrt(total);
        double foreseen = miss <= GateSigmas ? Math.Exp(-miss * miss / 2) / (2 * Math.PI * total) : 0;
        return ((1 - ManoeuvreChance) * foreseen, ManoeuvreChance * anywhere);
    }

    /// <summary>The velocity takes a random walk: the continuous white-noise acceleration model.</summary>
    private State Predict(double seconds)
    {
        double change = TurnShare * TurnShare * ((Motion is { } motion ? motion.SpeedMps * motion.SpeedMps : 0) + (VarianceM2(Last) / (seconds * seconds)));
        return state with
        {
            X = state.X + (state.EastMps * seconds),
            Y = state.Y + (state.NorthMps * seconds),
            PositionVariance = state.PositionVariance + (2 * state.Covariance * seconds) + ((state.VelocityVariance + (change / 3)) * seconds * seconds),
            Covariance = state.Covariance + ((state.VelocityVariance + (change / 2)) * seconds),
            VelocityVariance = state.VelocityVariance + change,
        };
    }

    private readonly record struct State(
        double X, double Y, double EastMps, double NorthMps, double PositionVariance, double Covariance, double VelocityVariance);
}

/// <summary>A horizontal velocity, with one sigma of either component.</summary>
internal readonly record struct Motion(double EastMps, double NorthMps, double SigmaMps)
{
    public double SpeedMps => double.Hypot(EastMps, NorthMps);

    /// <summary>Clockwise from north; null where the speed is under two sigmas.</summary>
    public double? HeadingDeg =>
        SpeedMps > 2 * SigmaMps ? (double.RadiansToDegrees(Math.Atan2(EastMps, NorthMps)) + 360) % 360 : null;
}
