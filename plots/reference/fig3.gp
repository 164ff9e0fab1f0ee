# `gnuplot fig3.gp` writes fig3.pdf, fig3.svg and fig3.png.
# Edit a copy: the next report writes this file again.
set encoding utf8
width = 17.5  # cm
height = 6.03
font = "DejaVu Sans,8"
legend_height = 0.0878  # shares of the page
panel_height = (1 - legend_height) / 1.0
panel_width = 1 / 2.0

$data1 << END
# k cost incomplete
2 12.87 0
3 11.82 0
5 11.65 0
6 13.7 0
9 14.29 0
10 13.43 0
15 11.35 0
18 11.48 0
END
$data2 << END
# k cost incomplete
2 20.28 0
5 17.87 0
10 17.02 0
13 18.31 0
26 18 0
END

do for [format in "pdf svg png"] {
    if (format eq "pdf") { set terminal pdfcairo noenhanced font font fontscale 0.75 linewidth 1.4 pointscale 0.8 size width cm, height cm }
    if (format eq "svg") { set terminal svg noenhanced font font fontscale 1.33 linewidth 1 background rgb "white" size width * 37.8, height * 37.8 }
    if (format eq "png") { set terminal pngcairo noenhanced font font fontscale 2.08 linewidth 2 pointscale 2.1 dashlength 1.6 size width * 78.7, height * 78.7 }
    set output "fig3.".format
    reset
    set multiplot

    # The legend
    set origin 0, 0; set size 1, 1; unset border; unset tics; set pointsize 0.6
    set key at screen 0.5, screen 0.995 center top vertical Left reverse samplen 3.5 spacing 1.1 maxrows 1
    plot [0:1] [0:1] NaN notitle, keyentry with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7 title "VNS"

    unset key; set border 3 linewidth 0.75; set xtics out nomirror offset 0, 0.3; set ytics out nomirror
    set tics scale 0.5, 0.25; set format "%.10g"; set pointsize 0.6
    set grid ytics linetype 1 linecolor rgb "#e0e0e0" linewidth 0.5
    set size panel_width, panel_height; set rmargin 3

    set origin 0 * panel_width, 1 - legend_height - 1 * panel_height
    set title "N90" offset 0, -0.7
    set xrange [1.04:18.96]; set xtics 5
    set xlabel "Number of structures, k" offset 0, 0.7
    set yrange [11.1736:14.4664]; set ytics 1
    set ylabel "Best cost" offset 0.5, 0
    plot $data1 using 1:2 with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7
    unset label; unset arrow; unset nonlinear x; unset nonlinear y; unset logscale

    set origin 1 * panel_width, 1 - legend_height - 1 * panel_height
    set title "N130" offset 0, -0.7
    set xrange [0.56:27.44]; set xtics 5
    set xlabel "Number of structures, k" offset 0, 0.7
    set yrange [16.8244:20.4756]; set ytics 1
    set ylabel "Best cost" offset 0.5, 0
    plot $data2 using 1:2 with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7
    unset label; unset arrow; unset nonlinear x; unset nonlinear y; unset logscale

    unset multiplot
    unset output
}
