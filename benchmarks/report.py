"""Print each figure as a ratio taken in one run, and keep the targets that were missed."""

from measure import Job, measure

missed: list[str] = []


def report(job: str, figure: str, target: str = "", met: bool = True) -> None:
    verdict = f"   [target {target}: {'met' if met else 'MISSED'}]" if target else ""
    print(f"{job:<52} {figure}{verdict}", flush=True)
    if target and not met:
        missed.append(job)


def faster(name: str, job: Job, baseline: Job, least: float | None = None) -> None:
    ours, other = measure(job, baseline)
    ratio, over = other.seconds / ours.seconds, "" if other.finished else "over "
    figure = f"{ours.seconds:.4f} s, {over}{other.seconds:.3f} s: {over}{ratio:.1f}x faster"
    report(name, figure, f">= {least}x" if least else "", ratio >= (least or 0))


def within(
    name: str, job: Job, baseline: Job, most: float | None, most_gigabytes: float | None = None
) -> None:
    ours, other = measure(job, baseline)
    ratio = ours.seconds / other.seconds
    figure = f"{ours.seconds:.4f} s, {other.seconds:.4f} s: {ratio:.2f}x the time"
    target, met = (f"<= {most}x", ratio <= most) if most else ("", True)
    if most_gigabytes:
        figure += f", peak {ours.peak_bytes / 1e9:.2f} GB"
        target += f", <= {most_gigabytes} GB"
        met = met and ours.peak_bytes <= most_gigabytes * 1e9
    report(name, figure, target, met)


def alone(name: str, job: Job, most_gigabytes: float | None = None) -> None:
    ((seconds, peak, *_),) = measure(job)
    figure = f"{seconds:.3f} s, peak {peak / 1e9:.2f} GB"
    target = f"<= {most_gigabytes} GB" if most_gigabytes else ""
    report(name, figure, target, peak <= (most_gigabytes or 0) * 1e9)
