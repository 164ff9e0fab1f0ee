# `gnuplot fig4.gp` writes fig4.pdf, fig4.svg and fig4.png.
# Edit a copy: the next report writes this file again.
set encoding utf8
width = 17.5  # cm
height = 7.03
font = "DejaVu Sans,8"
legend_height = 0.0753  # shares of the page
panel_height = (1 - legend_height) / 1.0
panel_width = 1 / 1.0

$data1 << END
# events milliseconds unused
18 0.863 0
90 4.037 0
130 3.1625 0
END
$data2 << END
# events milliseconds unused
18 1.1245 0
90 5.3565 0
130 4.107 0
END
$data3 << END
# events milliseconds unused
18 0.032 0
90 0.5305 0
130 0.9615 0
END

do for [format in "pdf svg png"] {
    if (format eq "pdf") { set terminal pdfcairo noenhanced font font fontscale 0.75 linewidth 1.4 pointscale 0.8 size width cm, height cm }
    if (format eq "svg") { set terminal svg noenhanced font font fontscale 1.33 linewidth 1 background rgb "white" size width * 37.8, height * 37.8 }
    if (format eq "png") { set terminal pngcairo noenhanced font font fontscale 2.08 linewidth 2 pointscale 2.1 dashlength 1.6 size width * 78.7, height * 78.7 }
    set output "fig4.".format
    reset
    set multiplot

    # The legend
    set origin 0, 0; set size 1, 1; unset border; unset tics; set pointsize 0.6
    set key at screen 0.5, screen 0.995 center top vertical Left reverse samplen 3.5 spacing 1.1 maxrows 1
    plot [0:1] [0:1] NaN notitle, keyentry with linespoints linecolor rgb "#E69F00" linewidth 1.5 dashtype (2,3) pointtype 9 title "ga (slope 0.75)", \
         keyentry with linespoints linecolor rgb "#0072B2" linewidth 1.5 dashtype (8,4) pointtype 5 title "ma (slope 0.75)", \
         keyentry with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7 title "vns k=2 (slope 1.73)"

    unset key; set border 3 linewidth 0.75; set xtics out nomirror offset 0, 0.3; set ytics out nomirror
    set tics scale 0.5, 0.25; set format "%.10g"; set pointsize 0.6
    set grid ytics linetype 1 linecolor rgb "#e0e0e0" linewidth 0.5
    set size panel_width, panel_height; set rmargin 3

    set origin 0 * panel_width, 1 - legend_height - 1 * panel_height
    set xlabel "Number of events" offset 0, 0.7
    set xrange [16.3057:143.508]; set logscale x; set xtics (20, 50, 100)
    set ylabel "Median CPU time (ms)" offset 0.5, 0
    set yrange [0.0247721:6.91939]; set logscale y; set ytics (0.03, 0.1, 0.3, 1, 3)
    plot $data1 using 1:2 with linespoints linecolor rgb "#E69F00" linewidth 1.5 dashtype (2,3) pointtype 9, \
         $data2 using 1:2 with linespoints linecolor rgb "#0072B2" linewidth 1.5 dashtype (8,4) pointtype 5, \
         $data3 using 1:2 with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7
    unset label; unset arrow; unset logscale

    unset multiplot
    unset output
}
